package io.hubdrift.lab.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomGraphsTest {
    @Test
    void eachHasTheTiesAskedForAndOnlyErdosRenyiLacksHubs() {
        List<Adjacency> graphs = List.of(
                RandomGraphs.erdosRenyi(2000, 6000, 1).snapshot().ties(),
                RandomGraphs.preferential(2000, 6000, 1).snapshot().ties(),
                RandomGraphs.kronecker(2000, 6000, 1).snapshot().ties());

        assertThat(graphs).allMatch(graph -> graph.tieCount() == 6000 && graph.maxWeight() == 1);
        assertThat(graphs)
                .map(graph -> IntStream.range(0, graph.nodeCount()).anyMatch(node -> graph.degree(node) > 60))
                .containsExactly(false, true, true);
    }

    @Test
    void evolvingTwinsDifferOnlyInTheTiesOfTheirLastNodes() {
        SnapshotPair pair = GeneratedPair.evolving(100, 80, 2, 1).snapshots();

        assertThat(pair.nodeCount()).isEqualTo(100);
        assertThat(pair.after().tieCount()).isEqualTo(5 + 2 * 95);
        assertThat(pair.hasChange()).isTrue();
        for (int node = 0; node < 100; node++) {
            int own = number(pair, node);
            pair.forEachChange(
                    node,
                    (other, was, is) ->
                            assertThat(Math.max(own, number(pair, other))).isGreaterThanOrEqualTo(80));
        }
        assertThat(GeneratedPair.evolving(100, 100, 2, 1).snapshots().hasChange())
                .isFalse();
    }

    @Test
    void cohesionKeepsLinksWithinGroups() {
        assertThat(shareAcrossGroups(1)).isLessThan(0.01);
        assertThat(shareAcrossGroups(0.6)).isBetween(0.15, 0.4);
    }

    private static double shareAcrossGroups(double cohesion) {
        ModularGrowth grown = ModularGrowth.of(2000, 4, 6, cohesion, 1);
        int[] across = {0};
        grown.ties()
                .forEach((u, v) ->
                        across[0] += grown.groups().getInt(u) == grown.groups().getInt(v) ? 0 : 1);
        return (double) across[0] / grown.ties().size();
    }

    private static int number(SnapshotPair pair, int node) {
        return Integer.parseInt(pair.id(node).substring(1));
    }
}
