package io.hubdrift.rank.exact;

import io.hubdrift.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts each node's <i>coverage</i> in one graph: the ordered pairs that have it on a shortest path by hops.
 *
 * <p>The graph is first cut into {@link Blocks}, and their {@link Twins} are merged (Sariyuce, Saule, Kaya and
 * Catalyurek, "Shattering and Compressing Networks for Betweenness Centrality", SDM 2013). Among co-authors, few
 * pairs are then left to be walked. A directed graph is only cut into its components.
 */
final class Coverage {
    /** What is counted without a walk. */
    private final long[] closedForms;

    private final List<Part> parts = new ArrayList<>();

    /** A block to be walked, and the number that each of its nodes has in the whole graph. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Part(HalfPathCounter counter, int[] nodes) {}

    Coverage(Digraph graph) {
        closedForms = new long[graph.nodeCount()];
        for (Blocks.Block block : graph.isDirected() ? componentsOf(graph) : Blocks.of(graph.out())) {
            addCuts(block);
            if (block.nodes().length > 2) {
                addPart(graph.induced(block.nodes()), block.nodes(), block.weights());
            }
        }
    }

    /** Adds up a figure of the walks of all the parts. */
    double sum(ToDoubleFunction<HalfPathCounter> figure) {
        return parts.stream().map(Part::counter).mapToDouble(figure).sum();
    }

    /** The listener is told of each so many pairs that have been walked. */
    long[] count(int threads, DoubleConsumer walked) {
        long[] coverage = closedForms.clone();
        for (Part part : parts) {
            long[] counts = part.counter().count(null, threads, walked).all();
            for (int node = 0; node < counts.length; node++) {
                coverage[part.nodes()[node]] += counts[node];
            }
        }
        return coverage;
    }

    /** A node lies between all that enter a block through it and all that enter it elsewhere. */
    private void addCuts(Blocks.Block block) {
        long total = IntStream.of(block.weights()).sum();
        for (int i = 0; i < block.nodes().length; i++) {
            closedForms[block.nodes()[i]] += (block.weights()[i] - 1) * (total - block.weights()[i]);
        }
    }

    private void addPart(Digraph graph, int[] nodes, int[] weights) {
        boolean isClique = graph.out().arcCount() == (long) nodes.length * (nodes.length - 1);
        if (isClique) {
            return;
        }
        long[] betweenTwins = Twins.merge(graph, weights);
        int[] order = LocalityOrder.of(List.of(graph), node -> weights[node] > 0);
        int[] wholeNumbers = new int[order.length];
        IntArrayList ends = new IntArrayList();
        for (int place = 0; place < order.length; place++) {
            wholeNumbers[place] = nodes[order[place]];
            closedForms[nodes[place]] += betweenTwins[place];
            if (weights[order[place]] > 0) {
                ends.add(weights[order[place]]);
            }
        }
        parts.add(new Part(new HalfPathCounter(graph.permuted(order), ends.toIntArray()), wholeNumbers));
    }

    private static List<Blocks.Block> componentsOf(Digraph graph) {
        return Stream.of(graph.components().members())
                .map(nodes -> new Blocks.Block(
                        nodes, IntStream.of(nodes).map(node -> 1).toArray()))
                .toList();
    }
}
