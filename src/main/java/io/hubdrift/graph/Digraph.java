package io.hubdrift.graph;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * A directed graph, as the arcs out of each node and those into it. Unlike in any other {@link Adjacency}, an arc need
 * have no mirror image. An undirected graph is one whose two are the same object.
 */
public record Digraph(Adjacency out, Adjacency in) {
    /** Each tie as an arc both ways. */
    public static Digraph of(Adjacency ties) {
        return new Digraph(ties, ties);
    }

    static Digraph ofArcs(Adjacency out) {
        int[] inDegrees = new int[out.nodeCount()];
        for (int arc = 0; arc < out.arcCount(); arc++) {
            inDegrees[out.target(arc)]++;
        }
        return new Digraph(out, out.reversed(IntStream.range(0, out.nodeCount()).toArray(), node -> inDegrees[node]));
    }

    @SuppressWarnings("ReferenceEquality") // Two that are merely equal are still ranked as a directed graph.
    public boolean isDirected() {
        return out != in;
    }

    public Adjacency arcs(Way way) {
        return way == Way.OUT ? out : in;
    }

    public int nodeCount() {
        return out.nodeCount();
    }

    /** Either way. */
    public boolean hasTies(int node) {
        return out.degree(node) + in.degree(node) > 0;
    }

    /** In a directed graph, each arc is a tie. */
    public int tieCount() {
        return isDirected() ? out.arcCount() : out.tieCount();
    }

    /** Those to go through to find all of a node's neighbours, whichever way they are tied. */
    public List<Adjacency> bothWays() {
        return isDirected() ? List.of(out, in) : List.of(out);
    }

    /** Whichever way the arcs go. */
    public NodePartition components() {
        return NodePartition.components(bothWays().toArray(Adjacency[]::new));
    }

    /** The same graph, with the node {@code order[i]} numbered i. */
    public Digraph permuted(int[] order) {
        return isDirected()
                ? new Digraph(in.reversed(order, out::degree), out.reversed(order, in::degree))
                : of(out.permuted(order));
    }

    /** The subgraph of some nodes, which must ascend. */
    public Digraph induced(int[] nodes) {
        return isDirected() ? new Digraph(out.induced(nodes), in.induced(nodes)) : of(out.induced(nodes));
    }

    /** With every arc turned round. */
    public Digraph reversed() {
        return new Digraph(in, out);
    }

    Digraph renumbered(int[] numbers, int nodeCount) {
        return new Digraph(out.renumbered(numbers, nodeCount), in.renumbered(numbers, nodeCount));
    }

    /** The undirected graph whose ties have the weights of both ways added. */
    Adjacency undirected() {
        return combined((there, back) -> Math.min(there + back, Double.MAX_VALUE));
    }

    /** The undirected graph of the ties that go both ways, each with the smaller weight. */
    Adjacency mutual() {
        return combined(Math::min);
    }

    private Adjacency combined(DoubleBinaryOperator weight) {
        Adjacency.RowBuilder rows = new Adjacency.RowBuilder(nodeCount(), 2 * out.arcCount());
        for (int node = 0; node < nodeCount(); node++) {
            Adjacency.forEachInEither(out, in, node, (neighbour, there, back) -> {
                double both = weight.applyAsDouble(there, back);
                if (both > 0) {
                    rows.add(neighbour, both);
                }
            });
            rows.endRow();
        }
        return rows.build();
    }
}
