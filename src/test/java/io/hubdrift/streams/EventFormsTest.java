package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.Op;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds lists of targets, vias, ends and exclusions on a topic against the plain events that they stand for. */
class EventFormsTest {
    private static final int DAYS = 6;
    private static final int MAX_MEMBERS = 4;

    private final Random random = new Random(1);
    private final List<String> records = new ArrayList<>();
    private final List<Event> plain = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachFormGivesTheReportsOfItsPlainEventsThroughALostState(boolean isCumulative) {
        for (int day = 0; day < DAYS; day++) {
            for (int item = 0; item < 5; item++) {
                long timeMs = EventScenario.START_MS + day * EventScenario.DAY_MS + item;
                addMail(timeMs);
                addPaper("paper " + item, timeMs);
                addContract(timeMs);
            }
        }
        Collections.shuffle(records, random);
        TimeSteps days = new TimeSteps(TimeSpan.parse("1d"), ZoneOffset.UTC, null);
        Windows windows = isCumulative ? Windows.cumulative(days) : Windows.tumbling(TimeSpan.parse("1d"));
        List<Long> bounds = LongStream.rangeClosed(-2, DAYS)
                .mapToObj(day -> EventScenario.START_MS + day * EventScenario.DAY_MS)
                .toList();
        List<String> expected = new WindowModel(bounds, isCumulative ? 0 : 1, 1, WeightMode.SUM)
                .reports(plain, windows, AlertSettings.DEFAULT);

        try (TestTopics topics = new TestTopics(TestBroker.cluster(), 3)) {
            int half = records.size() / 2;
            send(topics, records.subList(0, half));
            try (TestPipeline first = pipeline(topics, windows).start()) {
                first.awaitRecords("used", half);
            }
            send(topics, records.subList(half, records.size()));
            topics.watermark(bounds.get(bounds.size() - 1));
            try (TestPipeline second = pipeline(topics, windows).start()) {
                second.awaitRecords("watermark", 3);
                assertThat(withoutEventCounts(topics.awaitReports(DAYS))).isEqualTo(withoutEventCounts(expected));
            }
            assertThat(topics.rejected()).isEmpty();
        }
    }

    private void addMail(long timeMs) {
        List<String> ids = people(3);
        records.add(String.format(
                "{'source':'%s','target':['%s','ci[bot]','%s'],'timestamp':%d}",
                ids.get(0), ids.get(1), ids.get(2), timeMs));
        plain.add(EventScenario.tie(ids.get(0), ids.get(1), timeMs));
        plain.add(EventScenario.tie(ids.get(0), ids.get(2), timeMs));
    }

    /** Each via comes again the next day with other members. One member is listed twice. */
    private void addPaper(String via, long timeMs) {
        List<String> ids = people(2 + random.nextInt(MAX_MEMBERS));
        Stream.concat(ids.stream(), Stream.of(ids.get(0)))
                .forEach(
                        id -> records.add(String.format("{'member':'%s','via':'%s','timestamp':%d}", id, via, timeMs)));
        if (ids.size() <= MAX_MEMBERS) {
            plain.add(new Event(Event.DEFAULT_GRAPH, ids, timeMs, 1));
        }
    }

    private void addContract(long timeMs) {
        List<String> ids = people(2);
        long endMs = timeMs + 10 + random.nextInt(4) * EventScenario.DAY_MS;
        records.add(String.format(
                "{'source':'%s','target':'%s','timestamp':%d,'until':%d}", ids.get(0), ids.get(1), timeMs, endMs));
        plain.add(EventScenario.tie(ids.get(0), ids.get(1), timeMs));
        plain.add(new Event(Event.DEFAULT_GRAPH, ids, endMs, 1, Op.REMOVE));
    }

    private List<String> people(int count) {
        return random.ints(0, 20)
                .distinct()
                .limit(count)
                .mapToObj(id -> "n" + id)
                .toList();
    }

    private void send(TestTopics topics, List<String> some) {
        some.forEach(json -> topics.send(new ProducerRecord<>(
                topics.topics().edges().get(0),
                random.nextInt(3),
                null,
                json.replace('\'', '"').getBytes(UTF_8))));
        topics.flush();
    }

    private static TestPipeline pipeline(TestTopics topics, Windows windows) {
        InputLimits usual = InputLimits.DEFAULT;
        InputLimits limits = new InputLimits(
                usual.idBytes(), usual.recordBytes(), usual.jsonDepth(), MAX_MEMBERS, usual.graphs(), usual.ahead());
        return new TestPipeline(topics)
                .windows(windows)
                .grace("30d")
                .format(new EventFormat(
                        new FieldMapping(Map.of(Field.END, "until"), null),
                        TimeFormat.AUTO,
                        WeightMode.SUM,
                        limits,
                        new NodeIdPatterns(List.of("*[bot]")),
                        TieKind.UNDIRECTED));
    }

    private static List<String> withoutEventCounts(List<String> reports) {
        return reports.stream()
                .map(report -> report.replaceAll("\"events\":\\d+", ""))
                .toList();
    }
}
