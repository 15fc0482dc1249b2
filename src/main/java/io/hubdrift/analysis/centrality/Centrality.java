package io.hubdrift.analysis.centrality;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.rank.path.Distance;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The centrality measures that score the nodes of one graph. docs/analysis.md defines them. */
public enum Centrality {
    DEGREE,
    CLOSENESS,
    GRAPH,
    STRESS,
    BETWEENNESS,
    PAGERANK,
    HUB,
    AUTHORITY,
    CORE;

    private static final double PAGERANK_ERROR = 1e-13;

    /**
     * Scores an undirected graph.
     *
     * @throws io.hubdrift.base.TooCostlyException at once, if the graph is too large for this measure
     */
    public double[] of(Adjacency graph, Distance distance, int threads) {
        return switch (this) {
            case DEGREE ->
                IntStream.range(0, graph.nodeCount()).mapToDouble(graph::degree).toArray();
            case CLOSENESS -> new PathCentrality(graph, distance, threads).closeness();
            case GRAPH -> new PathCentrality(graph, distance, threads).graphCentrality();
            case STRESS -> new PathCentrality(graph, distance, threads).stress();
            case BETWEENNESS -> new PathCentrality(graph, distance, threads).betweenness();
            case PAGERANK, HUB, AUTHORITY -> of(Digraph.of(graph));
            case CORE -> Arrays.stream(CoreNumbers.of(graph)).asDoubleStream().toArray();
        };
    }

    /** Only for a measure that {@link #followsArcs}. */
    public double[] of(Digraph graph) {
        return switch (this) {
            case PAGERANK -> PageRank.of(graph, PAGERANK_ERROR);
            case HUB -> new Hits(graph).hubs();
            case AUTHORITY -> new Hits(graph).authorities();
            default -> throw new IllegalArgumentException(this + " is for undirected graphs");
        };
    }

    public boolean followsArcs() {
        return this == PAGERANK || this == HUB || this == AUTHORITY;
    }

    /** The name in flags and reports. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
