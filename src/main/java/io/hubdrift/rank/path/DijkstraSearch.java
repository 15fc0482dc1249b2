package io.hubdrift.rank.path;

import io.hubdrift.graph.Adjacency;
import java.util.function.LongConsumer;

/**
 * Dijkstra's algorithm, for shortest paths over ties of any length, where lengths within a relative 1e-10 are equal.
 *
 * <p>The <i>slack</i> of an arc is how much longer it makes the way to its far end. A node lies on a shortest path to t
 * if it reaches t with a total slack of at most 1e-10 of the distance to t. Nearly always each arc has either no slack
 * beyond rounding or far too much, and the arcs without form the graph of shortest paths. A <i>near tie</i> is an arc
 * in between, which is short enough for distant targets only. It takes lengths that differ by ten orders of magnitude,
 * or nearly agree; a source that meets one traces each target back on its own.
 */
public final class DijkstraSearch implements SingleSourceSearch {
    public static final double SAME_LENGTH = 1e-10;

    private final Adjacency out;
    private final Adjacency in;
    private final double[] outLengths;
    private final double[] inLengths;

    /** The arcs into a child from a parent, and those children, in the order of their distance. */
    private final int[] linkArcs;

    private final int[] linkChildren;
    private final DijkstraHeap distances;
    private final DijkstraHeap slacks;
    private final LongConsumer traced;
    private int linkCount;
    private int source;
    private boolean hasNearTie;

    public DijkstraSearch(GraphWithLengths measured) {
        this(measured, arcs -> {});
    }

    /** After tracing each target back, tells {@code traced} how many arcs that took. It may throw to stop the work. */
    public DijkstraSearch(GraphWithLengths measured, LongConsumer traced) {
        this.traced = traced;
        out = measured.arcs().out();
        in = measured.arcs().in();
        outLengths = measured.outLengths();
        inLengths = measured.inLengths();
        linkArcs = new int[measured.arcs().tieCount()];
        linkChildren = new int[measured.arcs().tieCount()];
        distances = new DijkstraHeap(measured.nodeCount());
        slacks = new DijkstraHeap(measured.nodeCount());
    }

    @Override
    public void searchFrom(int newSource) {
        source = newSource;
        distances.startAt(source);
        double farthest = 0;
        while (distances.hasNext()) {
            int node = distances.settleNext();
            farthest = distances.label(node);
            for (int arc = out.firstArc(node), end = out.endArc(node); arc < end; arc++) {
                distances.offer(out.target(arc), farthest + outLengths[arc]);
            }
        }
        link(SAME_LENGTH * farthest);
    }

    private void link(double mostSlack) {
        linkCount = 0;
        hasNearTie = false;
        for (int i = 0; i < distances.settledCount(); i++) {
            int node = distances.settled(i);
            // Even a path through every node cannot gather too much slack from arcs this tight.
            double noSlack = SAME_LENGTH * distances.label(node) / distances.settledCount();
            for (int arc = in.firstArc(node), end = in.endArc(node); arc < end; arc++) {
                int parent = in.target(arc);
                double slack = slackInto(node, arc);
                if (slack > mostSlack) {
                    continue;
                }
                if (slack > noSlack || distances.label(parent) >= distances.label(node)) {
                    hasNearTie = true;
                    return;
                }
                if (parent != source) {
                    linkArcs[linkCount] = arc;
                    linkChildren[linkCount++] = node;
                }
            }
        }
    }

    /** The slack of coming to a node by one of the arcs into it. */
    private double slackInto(int node, int arc) {
        return distances.label(in.target(arc)) + inLengths[arc] - distances.label(node);
    }

    @Override
    public int reached() {
        return distances.settledCount();
    }

    @Override
    public int node(int turn) {
        return distances.settled(turn);
    }

    @Override
    public double distance(int node) {
        return distances.label(node);
    }

    @Override
    public void fill(DescendantSets sets) {
        if (!hasNearTie) {
            for (int link = linkCount - 1; link >= 0; link--) {
                sets.inherit(in.target(linkArcs[link]), linkChildren[link]);
            }
            return;
        }
        for (int i = 1; i < distances.settledCount(); i++) {
            if (sets.isTarget(distances.settled(i))) {
                traceBack(distances.settled(i), sets);
            }
        }
    }

    /** Sets a bit on each arc into a child from its parent. Says false, and sets none, if there is a near tie. */
    public boolean mark(long[] arcMasks, long bit) {
        for (int link = 0; link < linkCount && !hasNearTie; link++) {
            arcMasks[linkArcs[link]] |= bit;
        }
        return !hasNearTie;
    }

    private void traceBack(int target, DescendantSets sets) {
        double mostSlack = SAME_LENGTH * distances.label(target);
        slacks.startAt(target);
        long arcs = 0;
        while (slacks.hasNext()) {
            int node = slacks.settleNext();
            arcs += in.degree(node) + 1;
            if (node != source && node != target) {
                sets.add(node, target);
            }
            for (int arc = in.firstArc(node); arc < in.endArc(node); arc++) {
                double slack = slacks.label(node) + slackInto(node, arc);
                if (slack <= mostSlack) {
                    slacks.offer(in.target(arc), slack);
                }
            }
        }
        traced.accept(arcs);
    }
}
