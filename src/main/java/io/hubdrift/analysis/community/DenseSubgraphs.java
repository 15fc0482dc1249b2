package io.hubdrift.analysis.community;

import io.hubdrift.analysis.centrality.CoreNumbers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Subgraphs;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Two heuristics for the densest groups of a graph, as the exact problems are NP-hard. Weights play no part. */
public final class DenseSubgraphs {
    private static final int MIN_SIZE = 3;

    /** Quasi-cliques are grown from this many of the nodes with the highest core numbers. */
    private static final int MAX_SEEDS = 2000;

    private final Adjacency graph;
    private final int[] cores;
    private final int innermost;

    public DenseSubgraphs(Adjacency graph) {
        this.graph = graph;
        cores = CoreNumbers.of(graph);
        innermost = Arrays.stream(cores).max().orElse(0);
    }

    /** The largest k for which some nodes all have k ties among themselves. */
    public int innermost() {
        return innermost;
    }

    /** The connected pieces of that k-core, largest first. */
    public List<int[]> innermostCores() {
        int[] nodes = IntStream.range(0, cores.length)
                .filter(node -> cores[node] == innermost)
                .toArray();
        return largestFirst(Arrays.stream(NodePartition.components(Subgraphs.induced(graph, nodes))
                        .members())
                .map(places -> Arrays.stream(places).map(place -> nodes[place]).toArray())
                .toList());
    }

    /** Groups that do not overlap, each with at least this share of its possible ties, largest first. */
    public List<int[]> quasiCliques(double density) {
        BitSet taken = new BitSet();
        List<int[]> groups = new ArrayList<>();
        int[] seeds = IntStream.range(0, cores.length).toArray();
        IntArrays.stableSort(seeds, (a, b) -> Integer.compare(cores[b], cores[a]));
        for (int i = 0; i < seeds.length && groups.size() < MAX_SEEDS; i++) {
            if (!taken.get(seeds[i])) {
                groups.add(grow(seeds[i], density, taken));
            }
        }
        return largestFirst(
                groups.stream().filter(group -> group.length >= MIN_SIZE).toList());
    }

    /**
     * Adds the best-tied neighbour for as long as it has that share of ties to the members, which keeps the density.
     */
    private int[] grow(int seed, double density, BitSet taken) {
        IntList members = new IntArrayList();
        Int2IntOpenHashMap ties = new Int2IntOpenHashMap(new int[] {seed}, new int[] {0});
        for (int next = seed; next >= 0 && ties.remove(next) >= density * members.size(); next = bestTied(ties)) {
            members.add(next);
            taken.set(next);
            for (int arc = graph.firstArc(next); arc < graph.endArc(next); arc++) {
                if (!taken.get(graph.target(arc))) {
                    ties.addTo(graph.target(arc), 1);
                }
            }
        }
        if (members.size() < MIN_SIZE) {
            members.forEach(taken::clear);
        }
        return members.intStream().sorted().toArray();
    }

    private int bestTied(Int2IntMap ties) {
        return ties.keySet()
                .intStream()
                .boxed()
                .max(Comparator.comparingInt((Integer node) -> ties.get((int) node))
                        .thenComparingInt(node -> cores[node])
                        .thenComparingInt(node -> -node))
                .orElse(-1);
    }

    private static List<int[]> largestFirst(List<int[]> groups) {
        return groups.stream()
                .sorted(Comparator.comparingInt(group -> -group.length))
                .toList();
    }
}
