package io.hubdrift.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
