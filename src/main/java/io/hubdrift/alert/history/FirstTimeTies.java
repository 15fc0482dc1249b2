package io.hubdrift.alert.history;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodeSet;
import io.hubdrift.graph.SnapshotPair;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds the ties that appear in a window for the first time, and counts the separate <i>occasions</i> that they amount
 * to.
 *
 * <p>Eight co-authors of one paper are one occasion, and eight strangers are eight. So a first-time partner counts for
 * one over the size of its <i>clump</i>: itself, and the node's other first-time partners that it is tied to. A clump
 * is taken as no larger than most in the window, so where people meet in pairs, a group of eight is still news.
 */
public final class FirstTimeTies {
    private static final double USUAL_CLUMP_QUANTILE = 0.75;
    private static final int MAX_CLUMP = 64;

    private final Adjacency after;
    private final BitSet arcs = new BitSet();
    private final int[] counts;
    private final float[] occasions;
    private final BitSet strangerArcs = new BitSet();
    private final float[] strangers;
    private double totalOccasions;
    private final int usualClump;

    /** Ties of the ignored nodes are left out. */
    public FirstTimeTies(AlertWindow alertWindow, SnapshotPair pair, PastWindows past, BitSet ignored) {
        after = pair.after();
        counts = new int[pair.nodeCount()];
        occasions = new float[counts.length];
        strangers = new float[counts.length];
        for (int node = ignored.nextClearBit(0); node < counts.length; node = ignored.nextClearBit(node + 1)) {
            for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                int other = after.target(arc);
                boolean isKnown = past.knows(node, other)
                        || (alertWindow.isBaselinePast() && pair.before().hasTie(node, other));
                if (!isKnown && !ignored.get(other)) {
                    arcs.set(arc);
                    counts[node]++;
                }
            }
        }
        byte[] clumps = clumps();
        usualClump = usualClump(clumps);
        findStrangers(past, ignored, clumps);
        countOccasions(clumps);
    }

    public int count(int node) {
        return counts[node];
    }

    public float occasions(int node) {
        return occasions[node];
    }

    /** The occasions with <i>strangers</i>: first-time partners with whom the node had no partner in common. */
    public float strangers(int node) {
        return strangers[node];
    }

    public int strangerCount(int node) {
        return (int) arcsOf(node).filter(strangerArcs::get).count();
    }

    public int usualClump() {
        return usualClump;
    }

    public double totalOccasions() {
        return totalOccasions;
    }

    /** The arcs, in the window's snapshot, that lead to a node's first-time partners. */
    public IntStream arcsOf(int node) {
        return IntStream.range(after.firstArc(node), after.endArc(node)).filter(arcs::get);
    }

    /** By arc. */
    private byte[] clumps() {
        byte[] clumps = new byte[after.arcCount()];
        NodeSet partners = new NodeSet(counts.length);
        for (int node = 0; node < counts.length; node++) {
            partners.clear();
            for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                if (arcs.get(arc)) {
                    partners.add(after.target(arc));
                }
            }
            for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                clumps[arc] = (byte) (arcs.get(arc) ? 1 + tiesInto(partners, after.target(arc), MAX_CLUMP - 1) : 0);
            }
        }
        return clumps;
    }

    /** How many ties a node has into a set, up to a limit. It goes through whichever list is quicker. */
    private int tiesInto(NodeSet set, int node, int limit) {
        int ties = 0;
        if (after.degree(node) <= 8L * set.size()) {
            for (int arc = after.firstArc(node); arc < after.endArc(node) && ties < limit; arc++) {
                ties += set.contains(after.target(arc)) ? 1 : 0;
            }
        } else {
            for (int i = 0; i < set.size() && ties < limit; i++) {
                int other = set.get(i);
                ties += (after.degree(other) < after.degree(node)
                                ? after.hasTie(other, node)
                                : after.hasTie(node, other))
                        ? 1
                        : 0;
            }
        }
        return ties;
    }

    /**
     * A partner in common may be from the past or from this window. Where people meet in pairs, a fellow first-time
     * partner is none: several new ties into one far group are a bridge. Where they meet in groups, that is just one
     * event.
     */
    private void findStrangers(PastWindows past, BitSet ignored, byte[] clumps) {
        NodeSet known = new NodeSet(counts.length);
        for (int node = 0; node < counts.length; node++) {
            known.clear();
            for (int arc = after.firstArc(node); counts[node] > 0 && arc < after.endArc(node); arc++) {
                if (!arcs.get(arc) && !ignored.get(after.target(arc))) {
                    known.add(after.target(arc));
                }
            }
            for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                if (arcs.get(arc)
                        && (usualClump == 1 || clumps[arc] == 1)
                        && !past.hadPartnerInCommon(node, after.target(arc))
                        && tiesInto(known, after.target(arc), 1) == 0) {
                    strangerArcs.set(arc);
                }
            }
        }
    }

    private int usualClump(byte[] clumps) {
        long[] sizes = new long[MAX_CLUMP + 1];
        arcs.stream().forEach(arc -> sizes[clumps[arc]]++);
        double wanted = USUAL_CLUMP_QUANTILE * arcs.cardinality();
        int usual = 1;
        for (long covered = sizes[1]; covered < wanted; covered += sizes[usual]) {
            usual++;
        }
        return usual;
    }

    private void countOccasions(byte[] clumps) {
        for (int node = 0; node < counts.length; node++) {
            double sum = 0;
            double ofStrangers = 0;
            for (int arc = after.firstArc(node); arc < after.endArc(node); arc++) {
                double share = clumps[arc] == 0 ? 0 : 1.0 / Math.min(clumps[arc], usualClump);
                sum += share;
                ofStrangers += strangerArcs.get(arc) ? share : 0;
            }
            occasions[node] = (float) sum;
            strangers[node] = (float) ofStrangers;
            totalOccasions += occasions[node];
        }
    }
}
