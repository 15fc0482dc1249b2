package io.hubdrift.rank;

/**
 * The ranking in each direction.
 *
 * @param samples how many pairs of nodes were sampled, or 0 if all were counted
 */
public record Rankings(Ranking both, Ranking emerging, Ranking fading, int samples) {
    public Ranking in(Direction direction) {
        return switch (direction) {
            case BOTH -> both;
            case EMERGING -> emerging;
            case FADING -> fading;
        };
    }
}
