package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.base.TieKind;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.Distance;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TwinsTest {
    @Property(seed = "1", tries = 300)
    void graphsOfSmallGroupsAndLeavesAreCountedAsByBruteForce(
            @ForAll long seed, @ForAll TieKind kind, @ForAll @IntRange(min = 1, max = 40) int groups) {
        Random random = new Random(seed);
        SnapshotPair pair = new SnapshotPair(draw("a", kind, groups, random), draw("b", kind, groups, random));

        ExactBetweennessTest.assertSameBetweenness(pair, Distance.HOPS, 2);
    }

    @Example
    void theAuthorsOfOnePaperAreTwinsAndSoAreLeaves() {
        Snapshot before = new SnapshotBuilder()
                .addGroup(List.of("a", "b", "c", "hub"), 1)
                .add("hub", "x", 1)
                .add("hub", "y", 1)
                .add("hub", "z", 1)
                .build();
        int[] weights = {1, 1, 1, 1, 1, 2, 3};

        assertThat(Twins.merge(before.arcs(), weights)).containsExactly(0, 0, 0, 2 * (2 + 3 + 6), 0, 0, 0);
        assertThat(weights).containsExactly(3, 0, 0, 1, 6, 0, 0);
    }

    /**
     * A few shared hubs, and groups of nodes with the same arcs from and to some of them, which may be tied to each
     * other.
     */
    private static Snapshot draw(String prefix, TieKind kind, int groups, Random random) {
        SnapshotBuilder ties = new SnapshotBuilder(kind);
        for (int group = 0; group < groups; group++) {
            String name = prefix + group + "-";
            List<String> members = IntStream.range(0, 1 + random.nextInt(4))
                    .mapToObj(member -> name + member)
                    .toList();
            ties.addGroup(members, random.nextInt(2));
            for (int hub : random.ints(1 + random.nextInt(2), 0, 12).toArray()) {
                int ways = random.nextInt(4);
                members.forEach(member ->
                        ties.add(member, "hub" + hub, ways == 0 ? 0 : 1).add("hub" + hub, member, ways == 1 ? 0 : 1));
            }
        }
        return ties.build();
    }
}
