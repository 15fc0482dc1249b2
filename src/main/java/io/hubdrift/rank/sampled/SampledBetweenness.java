package io.hubdrift.rank.sampled;

import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Partition;
import io.hubdrift.rank.path.Terrain;
import io.hubdrift.rank.score.Direction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Estimates differential betweenness from {@linkplain PairDraw drawn pairs}: it finds the nodes between the two in each
 * snapshot, and counts those that are there in only one.
 *
 * <p>Samples go into 16 independent <i>lanes</i>, whose spread gives the intervals. Each lane has its own random
 * numbers and is filled by one thread at a time, so the result is the same however many threads there are.
 */
public final class SampledBetweenness {
    public static final int LANES = 16;

    /** A pair that is connected in neither snapshot costs nothing, and is no sample. But there may be little else. */
    private static final int MAX_DRAWS_PER_SAMPLE = 100;

    private final Terrain terrain;
    private final Supplier<PairSearch> searchesBefore;
    private final Supplier<PairSearch> searchesAfter;
    private final Partition componentsBefore;
    private final Partition componentsAfter;
    private final PairDraw pairs;
    private final Searcher[] searchers;
    private final Lane[] lanes = new Lane[LANES];
    private int samplesPerLane;

    /** Sums of the weights of the pairs that each node came to lie between, and ceased to. */
    private static final class Lane {
        private final SplittableRandom random;
        private final float[] gained;
        private final float[] lost;
        private long draws;

        Lane(SplittableRandom random, int nodeCount) {
            this.random = random;
            gained = new float[nodeCount];
            lost = new float[nodeCount];
        }
    }

    /** What one thread searches with. */
    private record Searcher(PairSearch before, PairSearch after, NodeSet nodesBefore, NodeSet nodesAfter) {}

    public SampledBetweenness(Terrain terrain, long seed, int threads) {
        this.terrain = terrain;
        double[] lengthsBefore = terrain.lengths(terrain.before());
        double[] lengthsAfter = terrain.lengths(terrain.after());
        searchesBefore = searches(terrain, terrain.before(), lengthsBefore);
        searchesAfter = searches(terrain, terrain.after(), lengthsAfter);
        componentsBefore = Partition.components(terrain.before());
        componentsAfter = Partition.components(terrain.after());
        pairs = new PairDraw(terrain, lengthsBefore, lengthsAfter);
        searchers = new Searcher[Math.min(threads, LANES)];
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(lanes, lane -> new Lane(random.split(), terrain.nodeCount()));
    }

    /** Whether no path can have changed, so that there is nothing to sample. */
    public boolean isEmpty() {
        return pairs.isEmpty();
    }

    int nodeCount() {
        return terrain.nodeCount();
    }

    public int samples() {
        return samplesPerLane * LANES;
    }

    /** Draws until there are so many samples, rounded down to whole lanes. */
    public void drawUpTo(int samples, DoubleConsumer samplesDone) {
        int more = samples / LANES - samplesPerLane;
        Workers.run(searchers.length, LANES, (thread, lane) -> {
            if (searchers[thread] == null) {
                searchers[thread] = new Searcher(
                        searchesBefore.get(),
                        searchesAfter.get(),
                        new NodeSet(terrain.nodeCount()),
                        new NodeSet(terrain.nodeCount()));
            }
            fill(lanes[lane], more, searchers[thread]);
            if (thread == 0) {
                samplesDone.accept(samples() + (lane + 1.0) * more);
            }
        });
        samplesPerLane += more;
    }

    /** One lane's estimate of a node's differential betweenness, which counts ordered pairs. */
    double estimate(int lane, Direction direction, int node) {
        Lane sums = lanes[lane];
        return 2 * direction.of(sums.gained[node], sums.lost[node]) / sums.draws;
    }

    private void fill(Lane lane, int samples, Searcher searcher) {
        long maxDraws = lane.draws + (long) MAX_DRAWS_PER_SAMPLE * samples;
        for (int taken = 0; taken < samples && lane.draws < maxDraws; lane.draws++) {
            PairDraw.Pair pair = pairs.draw(lane.random);
            boolean wasConnected = componentsBefore.of(pair.source()) == componentsBefore.of(pair.target());
            boolean isConnected = componentsAfter.of(pair.source()) == componentsAfter.of(pair.target());
            if (pair.source() == pair.target() || !(wasConnected || isConnected)) {
                continue;
            }
            Workers.stopIfInterrupted();
            if (wasConnected) {
                searcher.before.between(pair.source(), pair.target(), searcher.nodesBefore);
            }
            if (isConnected) {
                searcher.after.between(pair.source(), pair.target(), searcher.nodesAfter);
            }
            addDifference(searcher.nodesAfter, searcher.nodesBefore, (float) pair.weight(), lane.gained);
            addDifference(searcher.nodesBefore, searcher.nodesAfter, (float) pair.weight(), lane.lost);
            searcher.nodesBefore.clear();
            searcher.nodesAfter.clear();
            taken++;
        }
    }

    private static void addDifference(NodeSet nodes, NodeSet except, float weight, float[] sums) {
        for (int i = 0; i < nodes.size(); i++) {
            if (!except.contains(nodes.get(i))) {
                sums[nodes.get(i)] += weight;
            }
        }
    }

    /** Makes a search of one of the two graphs for each thread. */
    static Supplier<PairSearch> searches(Terrain terrain, Adjacency graph, double[] lengths) {
        if (!terrain.isHops()) {
            return () -> new BidirectionalDijkstra(graph, lengths);
        }
        Thoroughfares thoroughfares = new Thoroughfares(graph);
        return () -> new BidirectionalBfs(graph, thoroughfares);
    }
}
