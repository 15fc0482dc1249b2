package io.hubdrift.standing;

/**
 * What a graph remembers of itself as a whole, beside each {@link NodeStanding}.
 *
 * @param windows how many have added to the standings
 * @param total the sum of all standings, with those of nodes that have been forgotten
 * @param partners the sum of all degrees in all those windows
 * @param scoreWeight the sum of the weights in each node's {@link NodeStanding#scoreSum}
 * @param degrees the sum of all degrees, in each of the latest windows
 * @param regulars how many nodes could drift away
 */
public record GraphStanding(
        long windows, double total, long partners, double scoreWeight, RecentCounts degrees, int regulars) {
    public static final GraphStanding START = new GraphStanding(0, 0, 0, 0, RecentCounts.ZEROS, 0);

    /** Each window counts this much of the one after it, in a standing and in a usual score. */
    static final double DECAY = 0.8;

    private static final int WARM_UP_WINDOWS = 4;

    GraphStanding followedBy(int degreeSum, boolean isRanked) {
        return new GraphStanding(
                windows + 1,
                DECAY * total + degreeSum,
                partners + degreeSum,
                DECAY * scoreWeight + (isRanked ? 1 : 0),
                degrees.followedBy(degreeSum),
                regulars);
    }

    GraphStanding withRegulars(int count) {
        return new GraphStanding(windows, total, partners, scoreWeight, degrees, count);
    }

    public GraphStanding withTotal(double other) {
        return new GraphStanding(windows, other, partners, scoreWeight, degrees, regulars);
    }

    boolean isWarmingUp() {
        return windows <= WARM_UP_WINDOWS;
    }
}
