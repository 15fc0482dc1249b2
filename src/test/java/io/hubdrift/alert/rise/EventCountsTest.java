package io.hubdrift.alert.rise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventCountsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.01, 1e300})
    void aPaperCountsOnceHoweverManyAuthorsItHasAndWhateverItWeighs(double weight) {
        Snapshot papers = new SnapshotBuilder()
                .addGroup(List.of("a", "b", "c", "d", "e"), weight)
                .addGroup(List.of("a", "f", "g"), weight)
                .addGroup(List.of("a", "f", "g"), weight)
                .add("g", "h", weight)
                .build();

        assertThat(EventCounts.of(papers.ties())).containsExactly(new double[] {3, 1, 1, 1, 1, 2, 3, 1}, within(1e-9));
    }
}
