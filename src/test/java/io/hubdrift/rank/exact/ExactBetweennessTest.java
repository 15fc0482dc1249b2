package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.BruteForce;
import io.hubdrift.rank.RandomPairs;
import io.hubdrift.rank.RandomPairs.Edit;
import io.hubdrift.rank.RandomPairs.Orientation;
import io.hubdrift.rank.RandomPairs.Shape;
import io.hubdrift.rank.RandomPairs.Weights;
import io.hubdrift.rank.path.DescendantSets;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.path.ShortestPathCounts;
import io.hubdrift.rank.score.Direction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ExactBetweennessTest {
    @Property(seed = "1", tries = 4000)
    void betweennessEqualsBruteForce(
            @ForAll Shape shape,
            @ForAll Orientation orientation,
            @ForAll Weights weights,
            @ForAll Edit edit,
            @ForAll Distance distance,
            @ForAll @IntRange(min = 2, max = 40) int nodes,
            @ForAll long seed) {
        assertSameBetweenness(RandomPairs.draw(shape, orientation, weights, edit, nodes, seed), distance, 1);
    }

    @Property(seed = "2", tries = 30)
    void betweennessEqualsBruteForceOverSeveralWordsAndThreads(
            @ForAll Shape shape,
            @ForAll Orientation orientation,
            @ForAll Weights weights,
            @ForAll Distance distance,
            @ForAll long seed) {
        assertSameBetweenness(RandomPairs.draw(shape, orientation, weights, Edit.A_FEW_TIES, 200, seed), distance, 3);
    }

    @Example
    void aRingTooLargeForOneRangeOfTargetsMatchesItsClosedForm() {
        int half = 4200;
        int size = 2 * half + 1;
        SnapshotBuilder ring = new SnapshotBuilder();
        for (int i = 0; i < size; i++) {
            ring.add("n" + i, "n" + (i + 1) % size, 1);
        }
        assertThat(new DescendantSets(size).maxTargets()).isLessThan(size);

        KernelPlan plan = KernelPlan.within(
                        GraphPairWithLengths.of(
                                new SnapshotPair(new SnapshotBuilder().build(), ring.build()), Distance.HOPS),
                        Double.POSITIVE_INFINITY,
                        2)
                .orElseThrow();
        ShortestPathCounts counts =
                plan.exact().count(ExactBetweenness.KernelType.BITSETS, new TracingBudget(0), done -> {});

        assertThat(counts.in(Direction.EMERGING)).containsOnly((long) half * (half - 1));
    }

    /** By every kernel, against brute force. */
    static void assertSameBetweenness(SnapshotPair pair, Distance distance, int threads) {
        ExactBetweenness exact = new ExactBetweenness(GraphPairWithLengths.of(pair, distance), threads);
        BruteForce bruteForce = new BruteForce(pair, distance);
        for (Direction direction : Direction.values()) {
            long[] expected = bruteForce.betweenness(direction);
            for (ExactBetweenness.KernelType kernelType : ExactBetweenness.KernelType.values()) {
                assertThat(exact.count(kernelType, new TracingBudget(Long.MAX_VALUE), done -> {})
                                .in(direction))
                        .as("%s by %s", direction, kernelType)
                        .isEqualTo(expected);
            }
        }
    }
}
