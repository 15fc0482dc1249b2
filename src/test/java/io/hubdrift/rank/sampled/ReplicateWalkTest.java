package io.hubdrift.rank.sampled;

import static io.hubdrift.rank.sampled.SampledBetweenness.REPLICATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplicateWalkTest {
    @Test
    void eachReplicateKeepsItsMassAndAFewNodesGetWhatTheyWouldAmongAll() {
        GeneratedGraph ties = RandomGraphs.preferential(40_000, 120_000, 1);
        Adjacency change = new SnapshotPair(
                        ties.snapshot((source, target) -> 1 + (source + target) % 7),
                        ties.without(0.5, 2).snapshot((source, target) -> 1 + (source + target) % 7))
                .changes(Math::abs);
        Random random = new Random(3);
        float[] start = new float[change.nodeCount() * REPLICATES];
        IntStream.range(0, start.length).forEach(i -> start[i] = random.nextFloat() * (1 + i % REPLICATES));

        float[] arrived = ReplicateWalk.arrivals(
                change,
                start.clone(),
                0.75f,
                IntStream.range(0, change.nodeCount()).toArray());
        int[] few = {39_000, 3, 1200};
        float[] atFew = ReplicateWalk.arrivals(change, start.clone(), 0.75f, few);

        for (int i = 0; i < atFew.length; i++) {
            assertThat(atFew[i]).isPositive().isEqualTo(arrived[few[i / REPLICATES] * REPLICATES + i % REPLICATES]);
        }
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            assertThat(mass(arrived, replicate) / mass(start, replicate)).isCloseTo(1, within(1e-6));
        }
    }

    private static double mass(float[] replicates, int replicate) {
        return IntStream.range(0, replicates.length / REPLICATES)
                .mapToDouble(node -> replicates[node * REPLICATES + replicate])
                .sum();
    }
}
