package io.hubdrift.streams.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.hubdrift.event.Event;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.task.ScoresTopic;
import io.hubdrift.streams.task.TopicLayout;
import io.hubdrift.testing.DailyStory;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.MapStore;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.Windows;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.PartitionLag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchSenderTest implements BatchSender.BatchOutput {
    private static final TopicPartition PARTITION = new TopicPartition("edges", 0);
    private static final EventTimeSettings TIME =
            new EventTimeSettings(Windows.tumbling(TimeSpan.parse("1d")), Duration.ZERO, Duration.ofMinutes(1));
    private static final TopicLayout LAYOUT = new TopicLayout(
            Map.of(
                    "edges",
                    new TopicDescription(
                            "edges", false, List.of(new TopicPartitionInfo(0, null, List.of(), List.of())))),
            List.of(),
            3,
            0,
            0,
            false,
            new ScoresTopic("", 0, null));
    private static final long NOW_MS = DailyStory.timeMs(1000);

    private final MapStore journal = new MapStore();
    private final List<List<Batch>> sent = Stream.<List<Batch>>generate(ArrayList::new)
            .limit(LAYOUT.assemblers())
            .toList();
    private Runnable beforeCommit;
    private PendingEvents pending;
    private BatchSender sender;
    private int commitsAsked;

    @Override
    public void send(int assembler, Batch batch, long nowMs) {
        sent.get(assembler).add(Batch.read(batch.toBytes()));
    }

    @Override
    public void commit() {
        commitsAsked++;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void eachEventGoesToItsAssemblerOnceWhateverTheTicksAndCrashes(long seed) {
        Random random = new Random(seed);
        List<String> graphs =
                random.ints(2000, 0, 7).mapToObj(graph -> "g" + graph).toList();
        List<Integer> committed = List.of(0, 0, 0);
        start();
        while (pending.lastOffset() < graphs.size() - 1 || pending.hasUnsent()) {
            if (pending.lastOffset() < graphs.size() - 1) {
                add(graphs.get((int) pending.lastOffset() + 1), random.nextInt(5000));
            }
            int draw = random.nextInt(100);
            if (draw < 2) {
                sender.tick(PartitionLag.UNKNOWN, NOW_MS);
            } else if (draw < 6) {
                beforeCommit.run();
                committed = sent.stream().map(List::size).toList();
            } else if (draw < 7) {
                for (int each = 0; each < sent.size(); each++) {
                    sent.get(each)
                            .subList(committed.get(each), sent.get(each).size())
                            .clear();
                }
                start();
            }
        }

        for (int each = 0; each < sent.size(); each++) {
            int assembler = each;
            List<Batch> batches = sent.get(assembler);
            assertThat(batches.stream()
                            .map(Batch::sequence)
                            .filter(number -> number > 0)
                            .distinct())
                    .containsExactlyElementsOf(LongStream.rangeClosed(1, pending.sequence())
                            .boxed()
                            .toList());
            assertThat(batches).allMatch(batch -> batch.entries().length() < Batch.FULL_BYTES + 6000);
            assertThat(batches.stream().flatMap(batch -> batch.graphs().stream()))
                    .containsAll(graphs);
            assertThat(batches.stream().flatMap(batch -> offsetsIn(batch).stream()))
                    .containsExactlyElementsOf(LongStream.range(0, graphs.size())
                            .filter(offset -> LAYOUT.assemblerOf(graphs.get((int) offset)) == assembler)
                            .boxed()
                            .toList());
        }
    }

    @Test
    void twoOwnersSendTheSameBatchOfWhatWasRestored() {
        start();
        add("g0", 0);
        beforeCommit.run();

        sender.tick(PartitionLag.UNKNOWN, NOW_MS);
        start();
        add("g0", 0);

        assertThat(sent.get(LAYOUT.assemblerOf("g0")))
                .extracting(Batch::sequence, BatchSenderTest::offsetsIn)
                .containsExactly(tuple(1L, List.of(0L)), tuple(1L, List.of(0L)));
    }

    @Test
    void aHeartbeatGoesEachSecondAndTheEndOfAStepAtOnceWithACommit() {
        start();
        LongStream.range(0, 25).forEach(tick -> sender.tick(PartitionLag.UNKNOWN, NOW_MS + 100 * tick));
        assertThat(sent).allMatch(batches -> batches.size() == 3);
        assertThat(commitsAsked).isZero();

        pending.watermarks().onWatermark(DailyStory.timeMs(1), NOW_MS);
        sender.tick(PartitionLag.UNKNOWN, NOW_MS + 2500);

        assertThat(sent).allMatch(batches -> batches.size() == 4);
        assertThat(commitsAsked).isOne();
    }

    @Test
    void withHundredsOfPartitionsEventsWaitForAFewTicksButTheEndOfAStepDoesNot() {
        start();
        List<TopicPartitionInfo> partitions =
                Collections.nCopies(256, new TopicPartitionInfo(0, null, List.of(), List.of()));
        TopicLayout wide = new TopicLayout(
                Map.of("edges", new TopicDescription("edges", false, partitions)),
                List.of(),
                3,
                0,
                0,
                false,
                LAYOUT.scores());
        sender = new BatchSender(pending, this, wide, TIME, EventFormat.DEFAULT, () -> "");
        for (int tick = 0; tick < 7; tick++) {
            add("g0", 0);
            sender.tick(PartitionLag.UNKNOWN, NOW_MS + 100 * tick);
        }
        List<Batch> batches = sent.get(wide.assemblerOf("g0"));
        assertThat(batches)
                .extracting(BatchSenderTest::offsetsIn)
                .containsExactly(List.of(0L), List.of(1L, 2L, 3L), List.of(4L, 5L, 6L));

        add("g0", 0);
        pending.watermarks().onWatermark(DailyStory.timeMs(1), NOW_MS);
        sender.tick(PartitionLag.UNKNOWN, NOW_MS + 700);

        assertThat(offsetsIn(batches.get(3))).containsExactly(7L);
    }

    private void start() {
        pending = new PendingEvents(
                journal,
                action -> {
                    beforeCommit = action;
                    return () -> {};
                },
                PARTITION,
                Uuid.ONE_UUID,
                TIME);
        sender = new BatchSender(pending, this, LAYOUT, TIME, EventFormat.DEFAULT, () -> "");
    }

    private void add(String graph, int recordBytes) {
        long offset = pending.lastOffset() + 1;
        sender.makeRoom(NOW_MS);
        pending.add(
                new Event(graph, List.of("a", "b"), EventScenario.START_MS, 1),
                offset,
                0,
                null,
                new byte[1 + recordBytes]);
        pending.advance(pending.counts().withEvent(EventScenario.START_MS), offset);
    }

    private static List<Long> offsetsIn(Batch batch) {
        List<Long> offsets = new ArrayList<>();
        for (BinaryReader in = new BinaryReader(batch.entries()); in.hasMore(); ) {
            offsets.add(BatchEntry.read(in, PARTITION).origin().offset());
        }
        return offsets;
    }
}
