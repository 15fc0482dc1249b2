package io.hubdrift.analysis.community;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.Partition;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.Models;
import io.hubdrift.lab.simulate.ModularGrowth;
import io.hubdrift.lab.simulate.TieList;
import io.hubdrift.lab.simulate.Twins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowingTest {
    @Test
    void equalSnapshotsGiveEqualCommunitiesWhateverTheOrderOfTheirTies() {
        TieList ties = Models.preferential(500, 1500, 1);
        TieList mirrored = new TieList();
        ties.forEach((source, target) -> mirrored.add(target, source));
        SnapshotPair pair = new SnapshotPair(ties.snapshot(), mirrored.snapshot());
        Partition earlier = Louvain.of(pair.before());

        assertThat(Louvain.of(pair.after()).labels()).isEqualTo(earlier.labels());
        assertThat(Louvain.ofBoth(pair, 2).get(1).labels()).isEqualTo(earlier.labels());
    }

    /** Such a graph has no true communities, so a fresh start gives quite other ones. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSmallChangeDoesNotReshuffleThem(long seed) {
        SnapshotPair pair = Twins.redrawn(each -> Models.preferential(3000, 9000, each), 0.005, seed)
                .pair();
        Partition earlier = Louvain.of(pair.before());

        assertThat(GroupAgreement.of(earlier, Louvain.ofBoth(pair, 2).get(1))).isGreaterThan(0.9);
        assertThat(GroupAgreement.of(earlier, Louvain.of(pair.after()))).isLessThan(0.7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.1, 0.3})
    void followingCostsLittleModularity(double change) {
        for (SnapshotPair pair : new SnapshotPair[] {
            Twins.redrawn(each -> ModularGrowth.of(3000, 3, 20, 0.9, each).ties(), change, 1)
                    .pair(),
            Twins.redrawn(each -> Models.preferential(3000, 9000, each), change, 1)
                    .pair()
        }) {
            Partition followed = Louvain.ofBoth(pair, 2).get(1);

            assertThat(Modularity.of(pair.after(), followed))
                    .isGreaterThan(Modularity.of(pair.after(), Louvain.of(pair.after())) - 0.02);
        }
    }
}
