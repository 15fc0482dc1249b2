package io.hubdrift.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.event.Event;
import io.hubdrift.event.json.MessageJsonWriter;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestTopics;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sends a story a day's worth at a time, mixed with records to reject and ignore, and knows what must come of each. */
final class MixedInput {
    private static final int PARTITIONS = 4;
    private static final int EVENTS_PER_DAY = 1500;

    private final TestTopics traffic;
    private final List<Event> events;
    private final Random random;
    private final List<String> rejects = new ArrayList<>();
    private final int[] offsets = new int[PARTITIONS];
    private int sent;

    MixedInput(TestTopics traffic, long seed, int days) {
        this.traffic = traffic;
        events = EventScenario.random(seed, EventScenario.START_MS, 7 + days * 7 / 5, EVENTS_PER_DAY, 400)
                .events();
        random = new Random(seed);
    }

    /** Ends in the middle of a window. From the second time on, it closes at least one. */
    void next() {
        int end = sent + (sent == 0 ? EVENTS_PER_DAY * 3 / 2 : EVENTS_PER_DAY);
        for (Event event : events.subList(sent, end)) {
            send(MessageJsonWriter.write(event), null);
        }
        boolean isFirst = sent == 0;
        sent = end;
        send(("broken " + sent).getBytes(UTF_8), "malformed");
        if (!isFirst) { // Nothing is late until a window has closed.
            send(MessageJsonWriter.write(EventScenario.tie("too", "late" + sent, EventScenario.START_MS - 1)), "late");
        }
        send("{\"source\": \"self\", \"target\": \"self\"}".getBytes(UTF_8), null);
        send(null, null);
        traffic.flush();
    }

    /** Waits for the reports on every window that has closed. */
    void awaitReports() {
        // The last events of each partition are not believed yet, so stay well behind them.
        traffic.awaitReports(
                story(events.get(sent - EVENTS_PER_DAY / 10).timeMs()).reportCount());
    }

    /** Closes the last window, and holds the output topics against those of an undisturbed run. */
    void finish() {
        long endMs = events.get(sent - 1).timeMs() + 3 * EventScenario.DAY_MS;
        traffic.watermark(endMs);
        List<String> expected = story(endMs).reports();

        assertThat(traffic.awaitReports(expected.size())).isEqualTo(expected);
        await().atMost(TestTopics.PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(traffic.alerts()).isEqualTo(EventScenario.alertsIn(expected)));
        assertThat(traffic.awaitRejected(rejects.size()))
                .extracting(record -> describe(
                        TestTopics.header(record, "partition"),
                        TestTopics.header(record, "offset"),
                        TestTopics.header(record, "cause"),
                        record.value()))
                .containsExactlyInAnyOrderElementsOf(rejects);
    }

    private EventScenario story(long endMs) {
        return new EventScenario(events.subList(0, sent), EventScenario.DAY_MS, endMs);
    }

    private void send(byte[] value, String cause) {
        int partition = random.nextInt(PARTITIONS);
        traffic.send(new ProducerRecord<>(traffic.topics().firstEdges(), partition, null, value));
        if (cause != null) {
            rejects.add(describe(partition, offsets[partition], cause, value));
        }
        offsets[partition]++;
    }

    private static String describe(Object partition, Object offset, String cause, byte[] value) {
        return partition + "@" + offset + " " + cause + " " + new String(value, UTF_8);
    }
}
