package io.hubdrift.alert.rise;

import io.hubdrift.graph.Adjacency;
import java.util.stream.IntStream;

/**
 * Estimates how many events each node took part in, from the ties alone. An event of five members adds its weight to
 * four of a member's ties, and each of those is then in three triangles. So a tie counts for its weight over one plus
 * its triangles, each taken in the share that its lightest side covers.
 */
final class EventCounts {
    /** Beyond so many, the triangles of a tie are estimated from an even sample. */
    private static final int MAX_NEIGHBOURS = 32;

    private static final int SAMPLED_ARCS = 10_000;

    private EventCounts() {}

    static double[] of(Adjacency ties) {
        double unit = unit(ties);
        double[] events = new double[ties.nodeCount()];
        double[] weightTo = new double[ties.nodeCount()];
        for (int node = 0; node < events.length; node++) {
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                weightTo[ties.target(arc)] = ties.weight(arc);
            }
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                int other = ties.target(arc);
                // Each tie is done once, going through the neighbours of the end that has fewer.
                if (ties.degree(other) < ties.degree(node)
                        || (ties.degree(other) == ties.degree(node) && other < node)) {
                    double share = ties.weight(arc) / unit / (1 + triangles(ties, other, ties.weight(arc), weightTo));
                    events[node] += share;
                    events[other] += share;
                }
            }
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                weightTo[ties.target(arc)] = 0;
            }
        }
        return events;
    }

    /** The weight of one event, whatever the weights measure: that of a light tie, though not of the very lightest. */
    private static double unit(Adjacency ties) {
        double[] sample = IntStream.iterate(
                        0, arc -> arc < ties.arcCount(), arc -> arc + 1 + ties.arcCount() / SAMPLED_ARCS)
                .mapToDouble(ties::weight)
                .sorted()
                .toArray();
        return sample[sample.length / 10];
    }

    private static double triangles(Adjacency ties, int other, double weight, double[] weightTo) {
        int stride = 1 + (ties.degree(other) - 1) / MAX_NEIGHBOURS;
        double triangles = 0;
        for (int arc = ties.firstArc(other); arc < ties.endArc(other); arc += stride) {
            triangles += Math.min(1, Math.min(ties.weight(arc), weightTo[ties.target(arc)]) / weight);
        }
        return triangles * stride;
    }
}
