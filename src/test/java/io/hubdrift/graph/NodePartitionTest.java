package io.hubdrift.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.rank.RandomPairs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NodePartitionTest {
    @Property(seed = "1", tries = 200)
    void joiningTheComponentsOfTwoGraphsGivesThoseOfTheirUnion(@ForAll long seed) {
        SnapshotPair pair = RandomPairs.draw(
                RandomPairs.Shape.SPARSE, RandomPairs.Weights.ONES, RandomPairs.Edit.MOST_TIES, 30, seed);

        assertThat(NodePartition.components(pair.before()).joinedWith(NodePartition.components(pair.after())))
                .usingRecursiveComparison()
                .isEqualTo(NodePartition.components(pair.before(), pair.after()));
    }
}
