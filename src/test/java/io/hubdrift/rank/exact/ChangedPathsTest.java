package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.RandomPairs;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChangedPathsTest {
    @Property(seed = "1", tries = 500)
    void aPairThatIsNotMarkedHasTheSameNodesBetweenInBothGraphs(
            @ForAll RandomPairs.Shape shape,
            @ForAll RandomPairs.Orientation orientation,
            @ForAll RandomPairs.Edit edit,
            @ForAll long seed) {
        SnapshotPair pair = RandomPairs.draw(shape, orientation, RandomPairs.Weights.ONES, edit, 25, seed);
        int count = pair.nodeCount();
        Assume.that(count > 0);
        ChangedPaths changed = new ChangedPaths(links(pair.arcsBefore()), links(pair.arcsAfter()));
        changed.update();
        int[][] before = hops(pair.arcsBefore().out());
        int[][] after = hops(pair.arcsAfter().out());

        for (int source = 0; source < count; source++) {
            for (int target = 0; target < count; target++) {
                if ((changed.sources(target) >>> source & 1) == 0) {
                    assertThat(between(after, source, target)).isEqualTo(between(before, source, target));
                }
                assertThat(edit == RandomPairs.Edit.WEIGHTS_ONLY && changed.sources(target) != 0)
                        .isFalse();
            }
        }
    }

    private static ShortestPathDag links(Digraph graph) {
        MultiSourceBfs search = new MultiSourceBfs(SweptGraph.of(graph));
        search.searchFrom(0, graph.nodeCount());
        return search.links();
    }

    private static List<Integer> between(int[][] hops, int source, int target) {
        return IntStream.range(0, hops.length)
                .filter(node -> node != source && node != target && hops[source][target] < hops.length)
                .filter(node -> hops[source][node] + hops[node][target] == hops[source][target])
                .boxed()
                .toList();
    }

    /** By Floyd and Warshall's method. The number of nodes stands for no path. */
    private static int[][] hops(Adjacency arcs) {
        int count = arcs.nodeCount();
        int[][] hops = new int[count][count];
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                hops[from][to] = from == to ? 0 : arcs.hasTie(from, to) ? 1 : count;
            }
        }
        for (int via = 0; via < count; via++) {
            for (int[] row : hops) {
                for (int to = 0; to < count; to++) {
                    row[to] = Math.min(row[to], row[via] + hops[via][to]);
                }
            }
        }
        return hops;
    }
}
