package io.hubdrift.rank.sampled;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws pairs of nodes, favouring those near a change, and says how many pairs each stands for.
 *
 * <p>A small change in a large graph moves few shortest paths, and nearly all of them end close to it. So each end of a
 * pair is, half of the time, any node of a component that has changed; and otherwise a node at a changed tie, within
 * one tie of it, or within two. Where most of the graph has changed, these are all much the same.
 */
final class PairSampler {
    /** The share of the draws from the nodes within 0, 1 and 2 ties of a change, and from all, in eighths. */
    private static final int[] EIGHTHS = {2, 1, 1, 4};

    private static final int[] RING_OF_EIGHTH = {0, 0, 1, 2, 3, 3, 3, 3};
    private static final int RINGS = EIGHTHS.length;

    private final int[] hops;

    /** The nodes of the changed components, by component and then outwards from the change. */
    private final IntArrayList nodes = new IntArrayList();

    /** For each changed component: where its nodes start, and how many are within each ring. */
    private final IntArrayList starts = new IntArrayList();

    private final IntArrayList ringSizes = new IntArrayList();
    private final double[] cumulativeChances;

    /** Two nodes, which may be the same, and one over the chance of drawing them in either order. */
    record Pair(int source, int target, double weight) {}

    /** Takes the components of the two graphs together. */
    PairSampler(
            GraphPairWithLengths graphPair, GraphWithLengths before, GraphWithLengths after, NodePartition components) {
        Adjacency[] graphs = graphPair.allWays();

        hops = new int[graphPair.nodeCount()];
        Arrays.fill(hops, -1);
        IntArrayList changed = new IntArrayList();
        for (int node = 0; node < hops.length; node++) {
            if (differs(node, before.arcs().out(), after.arcs().out(), before.outLengths(), after.outLengths())
                    || (graphPair.isDirected()
                            && differs(
                                    node,
                                    before.arcs().in(),
                                    after.arcs().in(),
                                    before.inLengths(),
                                    after.inLengths()))) {
                hops[node] = 0;
                changed.add(node);
            }
        }
        int[] sizes = components.sizes();
        changed.sort((a, b) -> components.of(a) - components.of(b));
        for (int i = 0; i < changed.size(); ) {
            int start = nodes.size();
            for (int component = components.of(changed.getInt(i));
                    i < changed.size() && components.of(changed.getInt(i)) == component;
                    i++) {
                nodes.add(changed.getInt(i));
            }
            spread(start, start + sizes[components.of(nodes.getInt(start))], graphs);
        }
        // A component has the square of its size in pairs, but the hubs of small ones need samples too.
        cumulativeChances = new double[starts.size()];
        double total = 0;
        for (int group = 0; group < cumulativeChances.length; group++) {
            total += mass(group);
            cumulativeChances[group] = total;
        }
    }

    /** Whether no path can have changed. */
    boolean isEmpty() {
        return starts.isEmpty();
    }

    Pair draw(SplittableRandom random) {
        double total = cumulativeChances[cumulativeChances.length - 1];
        int found = Arrays.binarySearch(cumulativeChances, random.nextDouble() * total);
        int group = Math.min(found < 0 ? -found - 1 : found, cumulativeChances.length - 1);
        int source = drawNode(group, random);
        int target = drawNode(group, random);
        return new Pair(source, target, total / (2 * mass(group) * chance(group, source) * chance(group, target)));
    }

    private double mass(int group) {
        double size = ringSizes.getInt(RINGS * group + RINGS - 1);
        return size * Math.sqrt(size);
    }

    private int drawNode(int group, SplittableRandom random) {
        int ring = RING_OF_EIGHTH[random.nextInt(RING_OF_EIGHTH.length)];
        return nodes.getInt(starts.getInt(group) + random.nextInt(ringSizes.getInt(RINGS * group + ring)));
    }

    private double chance(int group, int node) {
        double eighths = 0;
        for (int ring = hops[node]; ring < RINGS; ring++) {
            eighths += (double) EIGHTHS[ring] / ringSizes.getInt(RINGS * group + ring);
        }
        return eighths / RING_OF_EIGHTH.length;
    }

    /** Adds the rest of a component behind its changed nodes. */
    private void spread(int start, int end, Adjacency[] graphs) {
        int[] sizes = new int[RINGS];

        for (int head = start; head < nodes.size(); head++) {
            int node = nodes.getInt(head);
            for (int ring = hops[node]; ring < RINGS; ring++) {
                sizes[ring]++;
            }
            for (Adjacency graph : graphs) {
                for (int arc = graph.firstArc(node); nodes.size() < end && arc < graph.endArc(node); arc++) {
                    if (hops[graph.target(arc)] < 0) {
                        hops[graph.target(arc)] = Math.min(RINGS - 1, hops[node] + 1);
                        nodes.add(graph.target(arc));
                    }
                }
            }
        }
        starts.add(start);
        ringSizes.addElements(ringSizes.size(), sizes);
    }

    private static boolean differs(
            int node, Adjacency before, Adjacency after, double[] lengthsBefore, double[] lengthsAfter) {
        boolean differs = before.degree(node) != after.degree(node);
        for (int b = before.firstArc(node), a = after.firstArc(node); !differs && b < before.endArc(node); b++, a++) {
            differs = before.target(b) != after.target(a)
                    || (lengthsBefore.length > 0 && lengthsBefore[b] != lengthsAfter[a]);
        }
        return differs;
    }
}
