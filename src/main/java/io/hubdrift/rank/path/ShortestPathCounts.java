package io.hubdrift.rank.path;

import io.hubdrift.rank.score.Direction;
import java.util.Arrays;

/** Counts, for each node, the pairs that came to have it on a shortest path, and those that ceased to. */
public final class ShortestPathCounts {
    private final long[] gained;
    private final long[] lost;

    public ShortestPathCounts(int nodeCount) {
        gained = new long[nodeCount];
        lost = new long[nodeCount];
    }

    public void add(int node, long gainedPairs, long lostPairs) {
        gained[node] += gainedPairs;
        lost[node] += lostPairs;
    }

    /** Adds counts so many times. Their node i is the node {@code order[i]} here. */
    public void addAll(ShortestPathCounts other, int[] order, int times) {
        for (int node = 0; node < gained.length; node++) {
            add(order[node], times * other.gained[node], times * other.lost[node]);
        }
    }

    /** The differential betweenness, if the pairs here are ordered ones. */
    public long[] in(Direction direction) {
        long[] counts = new long[gained.length];
        Arrays.setAll(counts, node -> switch (direction) {
            case BOTH -> gained[node] + lost[node];
            case EMERGING -> gained[node];
            case FADING -> lost[node];
        });
        return counts;
    }
}
