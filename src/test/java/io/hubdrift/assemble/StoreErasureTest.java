package io.hubdrift.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.alert.history.IdHashes;
import io.hubdrift.base.Deadline;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.event.Event;
import io.hubdrift.event.SnapshotOrder;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.report.Report;
import io.hubdrift.report.scores.ScoreSettings;
import io.hubdrift.store.StoreErasure;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.EventCodec;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.codec.Journal;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.MapStore;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.ClosingRules;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.WatermarkGenerator;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Erases a person from an assembler's store half way through a story, and goes on. */
class StoreErasureTest {
    private static final String GONE = "n0";
    private static final String LONG_ID = "the-one-who-goes";
    private static final ErasedIds ERASED = ErasedIds.NONE.listOf(List.of(LONG_ID));
    private static final int ERASED_ON = 9;
    private static final List<Event> EVENTS =
            EventScenario.random(3, EventScenario.START_MS, 40, 90, 25).events().stream()
                    .map(event -> event.withIds(
                            event.graph(),
                            event.members().stream()
                                    .map(id -> id.equals(GONE) ? LONG_ID : id)
                                    .toList()))
                    .map(event -> event.members().contains(LONG_ID)
                            ? event.withNames(Map.of(LONG_ID, "Name of " + LONG_ID))
                            : event)
                    .toList();

    private final RankingPool pool = new RankingPool(
            new RankingMemory(new MemoryBudget(1 << 30), Integer.MAX_VALUE, EventScenario.REPORTER.settings()));

    @AfterEach
    void close() {
        pool.close();
    }

    static Stream<Windows> windows() {
        TimeSteps days = Windows.tumbling(TimeSpan.parse("1d")).steps();
        return Stream.of(
                Windows.tumbling(TimeSpan.parse("1d")),
                Windows.sliding(days, TimeSpan.parse("3d"), TimeSpan.parse("3d")),
                Windows.cumulative(days));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void laterRankingsAreAsIfTheyHadBeenLeftOutFromTheStart(Windows windows) {
        MapStore store = new MapStore();
        reports(store, windows, EVENTS, ERASED_ON);
        assertThat(store.kinds()).contains('S', 'Y', 'O', 'U');
        assertThat(bytesOf(store)).contains(LONG_ID, hashOf(LONG_ID));

        assertThat(new StoreErasure(store, ERASED, Set.of()).run()).isTrue();

        String erased = bytesOf(store);
        assertThat(erased).doesNotContain(LONG_ID).doesNotContain(hashOf(LONG_ID));
        assertThat(new StoreErasure(store, ERASED, Set.of(LONG_ID)).run()).isFalse();
        assertThat(bytesOf(store)).isEqualTo(erased);

        List<Report> later = reports(store, windows, List.of(), 40);
        MapStore never = new MapStore();
        reports(
                never,
                windows,
                EVENTS.stream()
                        .map(event -> event.without(ERASED::contains))
                        .filter(event -> !event.hasNoTies())
                        .toList(),
                ERASED_ON);
        assertThat(later.stream().map(report -> List.of(report.hubs(), report.change())))
                .hasSizeGreaterThan(50)
                .containsExactlyElementsOf(reports(never, windows, List.of(), 40).stream()
                        .map(report -> List.of(report.hubs(), report.change()))
                        .toList());
        assertThat(later.toString()).doesNotContain(LONG_ID);
    }

    @Test
    void eventsThatWaitInAJournalLoseThePersonAndTheirRecords() {
        BinaryWriter entries = new BinaryWriter(0);
        for (List<String> members : List.of(List.of(LONG_ID, "a"), List.of("a", LONG_ID, "b"))) {
            BatchEntry.write(
                    entries,
                    new Event("g", members, 5, 1),
                    members.size(),
                    0,
                    LONG_ID.getBytes(StandardCharsets.UTF_8),
                    LONG_ID.getBytes(StandardCharsets.UTF_8));
        }
        Journal journal = new Journal(
                true,
                7,
                WatermarkGenerator.GeneratorState.start(),
                Uuid.ZERO_UUID,
                3,
                BatchCounts.NONE,
                SnapshotOrder.START,
                entries.view());

        byte[] stored = Journal.read(journal.toBytes()).without(ERASED).toBytes();

        assertThat(stored).asString(StandardCharsets.ISO_8859_1).doesNotContain(LONG_ID);
        BinaryReader left = new BinaryReader(Journal.read(stored).entries());
        BatchEntry entry = BatchEntry.read(left, new TopicPartition("t", 0));
        assertThat(List.of(entry.graph(), entry.origin().offset(), entry.isCompanion(), left.hasMore()))
                .containsExactly("g", 3L, false, false);
        assertThat(EventCodec.read(new BinaryReader(entry.packed()), 0).members())
                .containsExactly("a", "b");
    }

    /** The events after the day come last and in one batch, so they stay in the buffer. */
    private List<Report> reports(MapStore store, Windows windows, List<Event> events, int endDay) {
        List<Report> reports = new ArrayList<>();
        AssemblerSettings settings = new AssemblerSettings(
                windows,
                ClosingRules.DEFAULT,
                EventFormat.DEFAULT,
                EventScenario.REPORTER,
                AlertSettings.DEFAULT,
                ScoreSettings.OFF,
                WindowRanker.of(EventScenario.REPORTER));
        try (Assembler assembler =
                new Assembler(store, settings, pool, 1, new PipelineMeters(new SimpleMeterRegistry()))) {
            for (boolean isEarly : List.of(true, false)) {
                events.stream()
                        .filter(event -> isEarly == event.timeMs() < DailyStory.timeMs(endDay + 1))
                        .forEach(event -> assembler.add(
                                event.graph(),
                                event.timeMs(),
                                ByteSlice.of(EventCodec.pack(event)),
                                EventTimeSettings.NEVER));
                assembler.endBatch();
                assembler.advanceTo(DailyStory.timeMs(endDay));
                while (!assembler.isIdle()) {
                    assembler.work(
                            Deadline.of(TestTopics.PATIENCE),
                            Duration.ofMillis(10),
                            result -> reports.add(result.report()));
                }
            }
        }
        reports.sort(Comparator.comparing(Report::graph));
        return reports;
    }

    private static String hashOf(String id) {
        return new String(
                ByteBuffer.allocate(Long.BYTES).putLong(IdHashes.ofNode(id)).array(), StandardCharsets.ISO_8859_1);
    }

    private static String bytesOf(MapStore store) {
        StringBuilder bytes = new StringBuilder();
        store.scan(
                new byte[0],
                new byte[] {-1},
                (key, value) -> !bytes.append(new String(value, StandardCharsets.ISO_8859_1))
                        .isEmpty());
        return bytes.toString();
    }
}
