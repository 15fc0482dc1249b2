package io.hubdrift.rank.sampled;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.NodeSet;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.BruteForce;
import io.hubdrift.rank.RandomPairs;
import io.hubdrift.rank.RandomPairs.Edit;
import io.hubdrift.rank.RandomPairs.Orientation;
import io.hubdrift.rank.RandomPairs.Shape;
import io.hubdrift.rank.RandomPairs.Weights;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.score.Direction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PairPathSearchTest {
    @Property(seed = "1", tries = 1500)
    void pairSearchesFindJustTheNodesOnShortestPaths(
            @ForAll Shape shape,
            @ForAll Orientation orientation,
            @ForAll Weights weights,
            @ForAll Distance distance,
            @ForAll @IntRange(min = 2, max = 40) int nodes,
            @ForAll long seed) {
        Assume.that(weights != Weights.NEARLY_EQUAL && weights != Weights.FAR_APART && weights != Weights.SPREAD);
        SnapshotPair pair = RandomPairs.draw(shape, orientation, weights, Edit.FROM_NOTHING, nodes, seed);

        GraphPairWithLengths graphPair = GraphPairWithLengths.of(pair, distance);
        PairPathSearch search = SampledBetweenness.searches(graphPair.measured(graphPair.after()))
                .get();
        NodePartition components = NodePartition.components(pair.after());

        long[] counts = new long[pair.nodeCount()];
        NodeSet between = new NodeSet(counts.length);
        for (int source = 0; source < counts.length; source++) {
            for (int target = 0; target < counts.length; target++) {
                if (source != target && components.of(source) == components.of(target)) {
                    search.between(source, target, between);
                    for (int i = 0; i < between.size(); i++) {
                        counts[between.get(i)]++;
                    }
                    between.clear();
                }
            }
        }

        assertThat(counts).isEqualTo(new BruteForce(pair, distance).betweenness(Direction.EMERGING));
    }
}
