package io.hubdrift.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.hubdrift.base.TieKind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SnapshotBuilderTest {
    @Test
    void tiesAreUndirectedAndAddUp() {
        Snapshot snapshot = new SnapshotBuilder()
                .add("c", "a", 1)
                .add("a", "c", 2)
                .addGroup(List.of("b", "c", "a"), 1)
                .build();

        assertThat(arcs(snapshot)).containsExactly("a b 1.0", "a c 4.0", "b a 1.0", "b c 1.0", "c a 4.0", "c b 1.0");
    }

    @Test
    void selfLoopsLoneMembersAndZeroWeightsMakeNoNode() {
        Snapshot snapshot = new SnapshotBuilder()
                .add("a", "a", 1)
                .add("a", "b", 0)
                .addGroup(List.of("c"), 1)
                .build();

        assertThat(snapshot.nodeCount()).isZero();
    }

    @Test
    void aWeightThatIsNegativeOrNotFiniteIsRefused() {
        for (double weight : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException().isThrownBy(() -> new SnapshotBuilder().add("a", "b", weight));
        }
    }

    @Test
    void aSumTooLargeForADoubleStaysFinite() {
        Snapshot snapshot = new SnapshotBuilder()
                .add("a", "b", 1e308)
                .add("a", "b", 1e308)
                .add("a", "b", 1)
                .build();

        assertThat(snapshot.ties().weight(0)).isEqualTo(Double.MAX_VALUE);
    }

    @Property(seed = "1", tries = 300)
    void aWeightIsTheExactSumRoundedOnceInAnyOrder(@ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int spread) {
        Random random = new Random(seed);
        SnapshotBuilder builder = new SnapshotBuilder();
        BigDecimal exact = BigDecimal.ZERO;
        for (int i = 0; i < 50; i++) {
            double weight = random.nextDouble() * Math.pow(10, -random.nextInt(spread));
            builder.add("a", "b", weight);
            exact = exact.add(new BigDecimal(weight));
        }

        assertThat(builder.build().ties().weight(0)).isEqualTo(exact.doubleValue());
    }

    @Property(seed = "2", tries = 300)
    void subtractingSomeEventsLeavesWhatTheOthersAloneWouldGive(@ForAll long seed, @ForAll TieKind kind) {
        Random random = new Random(seed);
        SnapshotBuilder all = new SnapshotBuilder(kind);
        SnapshotBuilder others = new SnapshotBuilder(kind);
        List<Runnable> subtractions = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            List<String> members = random.ints(0, 8)
                    .distinct()
                    .limit(2 + random.nextInt(2))
                    .mapToObj(id -> "n" + id)
                    .toList();
            boolean isOneWay = random.nextBoolean();
            double weight = random.nextDouble() * Math.pow(10, random.nextInt(60) - 30);
            all.add(members, isOneWay, weight);
            if (random.nextInt(4) == 0) {
                others.add(members, isOneWay, weight);
            } else {
                subtractions.add(() -> all.subtract(members, isOneWay, weight));
            }
        }
        subtractions.forEach(Runnable::run);

        assertThat(all.tieCount()).isEqualTo(others.tieCount());
        assertThat(arcs(all.build())).isEqualTo(arcs(others.build()));
    }

    @Test
    void nothingCanBeSubtractedOnceASumHasOverflowed() {
        SnapshotBuilder builder = new SnapshotBuilder().add("a", "b", 1e308);
        assertThat(builder.canSubtract()).isTrue();
        assertThat(builder.add("a", "b", 1e308).canSubtract()).isFalse();
    }

    @Property(seed = "3", tries = 30)
    void nodesAreTheDistinctIdsInTheOrderOfTheirCodePoints(@ForAll long seed) {
        Random random = new Random(seed);
        String[] letters = {"a", "b", "Aa", "BB", "\uFFFD", "\uD83D\uDE00", "\uD83D\uDE01"};
        SnapshotBuilder builder = new SnapshotBuilder();
        Set<String> ids = new TreeSet<>((a, b) -> Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8)));
        ids.add("hub");
        for (int i = 0; i < 2000; i++) {
            String id = random.ints(1 + random.nextInt(5), 0, letters.length)
                    .mapToObj(at -> letters[at])
                    .collect(Collectors.joining());
            ids.add(id);
            builder.add("hub", id, 1);
        }

        assertThat(builder.build().ids()).isEqualTo(List.copyOf(ids));
    }

    private static List<String> arcs(Snapshot snapshot) {
        List<String> arcs = new ArrayList<>();
        Adjacency ties = snapshot.ties();
        for (int node = 0; node < snapshot.nodeCount(); node++) {
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                arcs.add(snapshot.id(node) + " " + snapshot.id(ties.target(arc)) + " " + ties.weight(arc));
            }
        }
        return arcs;
    }
}
