package io.hubdrift.rank.sampled;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.NodeSet;
import io.hubdrift.graph.Way;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.GraphWithLengths;
import io.hubdrift.rank.path.NonSimplicialNeighbours;
import io.hubdrift.rank.score.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Estimates differential betweenness from {@linkplain PairSampler drawn pairs}: it finds the nodes between the two in
 * each snapshot, and counts those that are there in only one.
 *
 * <p>Samples go into 16 independent <i>replicates</i>, whose spread gives the intervals. Each replicate has its own
 * random numbers and is filled by one thread at a time, so the result is the same however many threads there are.
 */
public final class SampledBetweenness {
    public static final int REPLICATES = 16;

    /** A pair that is connected in neither snapshot costs nothing, and is no sample. But there may be little else. */
    private static final int MAX_DRAWS_PER_SAMPLE = 100;

    private final GraphPairWithLengths graphPair;
    private final Supplier<PairPathSearch> searchesBefore;
    private final Supplier<PairPathSearch> searchesAfter;
    private final NodePartition componentsBefore;
    private final NodePartition componentsAfter;
    private final PairSampler pairs;
    private final Searcher[] searchers;
    private final Replicate[] replicates = new Replicate[REPLICATES];

    /** Whether any sample has counted for a node. Threads only ever set these. */
    private final boolean[] isMet;

    private int samplesPerReplicate;

    /**
     * One independent part of the sample. Sums of the weights of the pairs that each node came to lie between, and
     * ceased to.
     */
    private static final class Replicate {
        private final SplittableRandom random;
        private final float[] gained;
        private final float[] lost;
        private long draws;

        Replicate(SplittableRandom random, int nodeCount) {
            this.random = random;
            gained = new float[nodeCount];
            lost = new float[nodeCount];
        }
    }

    /** The searches and node sets of one thread. */
    private record Searcher(PairPathSearch before, PairPathSearch after, NodeSet nodesBefore, NodeSet nodesAfter) {}

    public SampledBetweenness(GraphPairWithLengths graphPair, long seed, int threads) {
        this.graphPair = graphPair;
        isMet = new boolean[graphPair.nodeCount()];
        GraphWithLengths before = graphPair.measured(graphPair.before());
        GraphWithLengths after = graphPair.measured(graphPair.after());
        List<Supplier<PairPathSearch>> searches =
                Workers.map(threads, List.of(before, after), SampledBetweenness::searches);
        searchesBefore = searches.get(0);
        searchesAfter = searches.get(1);
        List<NodePartition> components =
                Workers.map(threads, List.of(graphPair.before(), graphPair.after()), Digraph::components);
        componentsBefore = components.get(0);
        componentsAfter = components.get(1);
        pairs = new PairSampler(graphPair, before, after, componentsBefore.joinedWith(componentsAfter));
        searchers = new Searcher[Math.min(threads, REPLICATES)];
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(replicates, replicate -> new Replicate(random.split(), graphPair.nodeCount()));
    }

    /** Whether no path can have changed, so that there is nothing to sample. */
    public boolean isEmpty() {
        return pairs.isEmpty();
    }

    int nodeCount() {
        return graphPair.nodeCount();
    }

    public int samples() {
        return samplesPerReplicate * REPLICATES;
    }

    /** Draws until there are so many samples, rounded down to whole replicates. */
    public void drawUpTo(int samples, DoubleConsumer samplesDone) {
        int more = samples / REPLICATES - samplesPerReplicate;
        Workers.run(searchers.length, REPLICATES, (thread, replicate) -> {
            if (searchers[thread] == null) {
                searchers[thread] = new Searcher(
                        searchesBefore.get(),
                        searchesAfter.get(),
                        new NodeSet(graphPair.nodeCount()),
                        new NodeSet(graphPair.nodeCount()));
            }
            fill(replicates[replicate], more, searchers[thread]);
            if (thread == 0) {
                samplesDone.accept(samples() + (replicate + 1.0) * more);
            }
        });
        samplesPerReplicate += more;
    }

    /** If not, all its estimates are 0. */
    boolean hasMet(int node) {
        return isMet[node];
    }

    /** One replicate's estimate of a node's differential betweenness, which counts ordered pairs. */
    double estimate(int replicate, Direction direction, int node) {
        Replicate sums = replicates[replicate];
        return 2 * direction.of(sums.gained[node], sums.lost[node]) / sums.draws;
    }

    private void fill(Replicate replicate, int samples, Searcher searcher) {
        long maxDraws = replicate.draws + (long) MAX_DRAWS_PER_SAMPLE * samples;
        for (int taken = 0; taken < samples && replicate.draws < maxDraws; replicate.draws++) {
            PairSampler.Pair pair = pairs.draw(replicate.random);
            if (pair.source() == pair.target()) {
                continue;
            }
            Workers.stopIfInterrupted();
            boolean hadPath = mayLead(pair, graphPair.before(), componentsBefore)
                    && searcher.before.between(pair.source(), pair.target(), searcher.nodesBefore);
            boolean hasPath = mayLead(pair, graphPair.after(), componentsAfter)
                    && searcher.after.between(pair.source(), pair.target(), searcher.nodesAfter);
            if (!hadPath && !hasPath) {
                continue;
            }
            addDifference(searcher.nodesAfter, searcher.nodesBefore, (float) pair.weight(), replicate.gained);
            addDifference(searcher.nodesBefore, searcher.nodesAfter, (float) pair.weight(), replicate.lost);
            searcher.nodesBefore.clear();
            searcher.nodesAfter.clear();
            taken++;
        }
    }

    private void addDifference(NodeSet nodes, NodeSet except, float weight, float[] sums) {
        for (int i = 0; i < nodes.size(); i++) {
            if (!except.contains(nodes.get(i))) {
                sums[nodes.get(i)] += weight;
                isMet[nodes.get(i)] = true;
            }
        }
    }

    /** Makes a search of one of the two graphs for each thread. */
    static Supplier<PairPathSearch> searches(GraphWithLengths graph) {
        if (!graph.isHops()) {
            return () -> new BidirectionalDijkstra(graph);
        }
        NonSimplicialNeighbours out = new NonSimplicialNeighbours(graph.arcs(), Way.OUT);
        NonSimplicialNeighbours in =
                graph.arcs().isDirected() ? new NonSimplicialNeighbours(graph.arcs(), Way.IN) : out;
        return () -> new BidirectionalBfs(graph.arcs(), out, in);
    }

    /** Without direction, this is whether there is a path. */
    private static boolean mayLead(PairSampler.Pair pair, Digraph graph, NodePartition components) {
        return components.of(pair.source()) == components.of(pair.target())
                && graph.out().degree(pair.source()) > 0
                && graph.in().degree(pair.target()) > 0;
    }
}
