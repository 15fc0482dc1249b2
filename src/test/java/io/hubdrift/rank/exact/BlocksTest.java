package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.Distance;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlocksTest {
    @Property(seed = "1", tries = 500)
    void treesOfRingsCliquesAndBridgesAreCountedAsByBruteForce(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int blocks,
            @ForAll @IntRange(max = 10) int sharedTenths) {
        Random random = new Random(seed);
        SnapshotPair pair =
                new SnapshotPair(draw("a", blocks, sharedTenths, random), draw("b", blocks, sharedTenths, random));

        ExactBetweennessTest.assertSameBetweenness(pair, Distance.HOPS, 2);
    }

    @Example
    void aPathOfAMillionNodesNeedsNoWalkAndNoDeepStack() {
        int size = 1_000_000;
        SnapshotBuilder path = new SnapshotBuilder();
        IntStream.range(1, size).forEach(node -> path.add("" + (size + node - 1), "" + (size + node), 1));

        Coverage coverage = new Coverage(path.build().arcs());

        assertThat(coverage.sum(HalfPathCounter::pairs)).isZero();
        assertThat(coverage.count(1, walked -> {}))
                .isEqualTo(IntStream.range(0, size)
                        .mapToLong(node -> 2L * node * (size - 1 - node))
                        .toArray());
    }

    /** Each block hangs from an earlier node, or starts a component. Some nodes have the same id in every graph. */
    private static Snapshot draw(String prefix, int blocks, int sharedTenths, Random random) {
        SnapshotBuilder ties = new SnapshotBuilder();
        List<String> ids = new ArrayList<>();
        for (int block = 0; block < blocks; block++) {
            List<String> members = new ArrayList<>();
            if (!ids.isEmpty() && random.nextInt(8) > 0) {
                members.add(ids.get(random.nextInt(ids.size())));
            }
            for (int size = 2 + random.nextInt(5); members.size() < size; ) {
                ids.add((random.nextInt(10) < sharedTenths ? "" : prefix) + ids.size());
                members.add(ids.get(ids.size() - 1));
            }
            double density = random.nextDouble();
            for (int i = 0; i < members.size(); i++) {
                for (int j = 0; j < i; j++) {
                    boolean isOnRing = j == i - 1 || i - j == members.size() - 1;
                    ties.add(members.get(i), members.get(j), isOnRing || random.nextDouble() < density ? 1 : 0);
                }
            }
        }
        return ties.build();
    }
}
