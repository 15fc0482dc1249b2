package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.RandomPairs;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.GraphPairWithLengths;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracingBudgetTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void lengthsFarApartSpendTheBudgetAtAnyNumberOfThreads(int threads) {
        assertThat(planWithLittleTime(RandomPairs.Weights.FAR_APART, threads).count(done -> {}))
                .isEmpty();
        assertThat(planWithLittleTime(RandomPairs.Weights.ONES, threads).count(done -> {}))
                .isPresent();
    }

    private static KernelPlan planWithLittleTime(RandomPairs.Weights weights, int threads) {
        SnapshotPair pair = RandomPairs.draw(RandomPairs.Shape.SPARSE, weights, RandomPairs.Edit.MOST_TIES, 300, 1);
        KernelPlan plan = KernelPlan.within(GraphPairWithLengths.of(pair, Distance.INVERSE), 1, threads)
                .orElseThrow();
        return new KernelPlan(plan.exact(), plan.kernelType(), plan.seconds(), 1e-4);
    }
}
