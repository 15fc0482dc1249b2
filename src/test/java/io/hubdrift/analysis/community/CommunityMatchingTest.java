package io.hubdrift.analysis.community;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.GeneratedPair;
import io.hubdrift.lab.simulate.ModularGrowth;
import io.hubdrift.lab.simulate.RandomGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommunityMatchingTest {
    @Test
    void equalSnapshotsGiveEqualCommunitiesWhateverTheOrderOfTheirTies() {
        GeneratedGraph ties = RandomGraphs.preferential(500, 1500, 1);
        GeneratedGraph mirrored = new GeneratedGraph();
        ties.forEach((source, target) -> mirrored.add(target, source));
        SnapshotPair pair = new SnapshotPair(ties.snapshot(), mirrored.snapshot());
        NodePartition earlier = Louvain.of(pair.before());

        assertThat(Louvain.of(pair.after()).labels()).isEqualTo(earlier.labels());
        assertThat(Louvain.ofBoth(pair, 2).get(1).labels()).isEqualTo(earlier.labels());
    }

    /** Such a graph has no true communities, so a fresh start gives quite other ones. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSmallChangeDoesNotReshuffleThem(long seed) {
        SnapshotPair pair = GeneratedPair.redrawn(each -> RandomGraphs.preferential(3000, 9000, each), 0.005, seed)
                .snapshots();
        NodePartition earlier = Louvain.of(pair.before());

        assertThat(NormalisedMutualInformation.of(
                        earlier, Louvain.ofBoth(pair, 2).get(1)))
                .isGreaterThan(0.9);
        assertThat(NormalisedMutualInformation.of(earlier, Louvain.of(pair.after())))
                .isLessThan(0.7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.1, 0.3})
    void followingCostsLittleModularity(double change) {
        for (SnapshotPair pair : new SnapshotPair[] {
            GeneratedPair.redrawn(
                            each -> ModularGrowth.of(3000, 3, 20, 0.9, each).ties(), change, 1)
                    .snapshots(),
            GeneratedPair.redrawn(each -> RandomGraphs.preferential(3000, 9000, each), change, 1)
                    .snapshots()
        }) {
            NodePartition followed = Louvain.ofBoth(pair, 2).get(1);

            assertThat(Modularity.of(pair.after(), followed))
                    .isGreaterThan(Modularity.of(pair.after(), Louvain.of(pair.after())) - 0.02);
        }
    }
}
