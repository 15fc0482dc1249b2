package io.hubdrift.rank.score;

import java.util.Arrays;
import java.util.function.Function;

/**
 * The three rankings of a pair of snapshots, one for each {@link Direction}.
 *
 * @param samples how many pairs of nodes were sampled, or 0 if all were counted
 */
public record Rankings(Ranking both, Ranking emerging, Ranking fading, int samples) {
    /** Ranks by how much each node gained of something, or lost if that is negative. */
    public static Rankings ofGains(double[] gains) {
        Function<Direction, Ranking> in = direction ->
                Ranking.of(Arrays.stream(gains).map(direction::size).toArray());
        return new Rankings(in.apply(Direction.BOTH), in.apply(Direction.EMERGING), in.apply(Direction.FADING), 0);
    }

    public Ranking in(Direction direction) {
        return switch (direction) {
            case BOTH -> both;
            case EMERGING -> emerging;
            case FADING -> fading;
        };
    }
}
