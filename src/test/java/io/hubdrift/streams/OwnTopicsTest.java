package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.hubdrift.client.MessageProducer;
import io.hubdrift.event.Event;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.Watermark;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Topics as users already have them. */
class OwnTopicsTest {
    private static final EventScenario STORY = EventScenario.random(3, EventScenario.START_MS, 4, 300, 40);

    @Test
    void severalTopicsMakeOneStreamThatWaitsForTheSlowestAndOutlivesAChangeInThem() {
        List<Event> events = STORY.events();
        try (TestTopics mail = new TestTopics(TestBroker.cluster(), 3);
                TestTopics chat = new TestTopics(TestBroker.cluster(), 1)) {
            String chatTopic = chat.topics().firstEdges();
            List<Event> early = events.subList(0, 900);
            mail.spread(early.stream().filter(event -> event.timeMs() % 2 == 0).toList());
            try (TestPipeline both =
                    new TestPipeline(mail).alsoReading(chatTopic).start()) {
                both.awaitRecords(
                        "used",
                        early.stream().filter(event -> event.timeMs() % 2 == 0).count());
                assertThat(mail.reports()).isEmpty();

                chat.send(new ProducerRecord<>(chatTopic, "broken".getBytes(UTF_8)));
                chat.spread(
                        early.stream().filter(event -> event.timeMs() % 2 != 0).toList());
                both.awaitRecords("used", early.size());
                mail.awaitReports(6);
            }

            mail.spread(events.subList(900, events.size()));
            mail.watermark(STORY.endMs());
            try (TestPipeline one = new TestPipeline(mail).start()) {
                one.awaitRecords("watermark", 3);
                assertThat(mail.awaitReports(STORY.reportCount())).isEqualTo(STORY.reports());
            }
            assertThat(mail.rejected())
                    .extracting(
                            record -> TestTopics.header(record, "topic"), record -> TestTopics.header(record, "offset"))
                    .containsExactly(tuple(chatTopic, "0"));
        }
    }

    @Test
    void eventsThatWereCollectedFromATopicCountAfterItIsDropped() throws Exception {
        Event event = EventScenario.tie("ada", "bo", EventScenario.START_MS);
        long endMs = EventScenario.START_MS + EventScenario.DAY_MS;
        try (TestTopics mail = new TestTopics(TestBroker.cluster(), 1);
                TestTopics chat = new TestTopics(TestBroker.cluster(), 1);
                Admin admin = Admin.create(mail.cluster().clientConfig(Map.of()))) {
            chat.spread(Collections.nCopies(3500, event));
            // A clock that takes a millisecond to read has the stop come between two batches.
            TestPipeline both = new TestPipeline(mail)
                    .alsoReading(chat.topics().firstEdges())
                    .kafka(Map.of("max.poll.records", "20"))
                    .slowClock();
            try (TestPipeline running = both.start()) {
                running.awaitRecords("used", 1);
            }
            long collected = admin.listConsumerGroupOffsets(mail.name())
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .get(new TopicPartition(chat.topics().firstEdges(), 0))
                    .offset();

            try (TestPipeline one = new TestPipeline(mail).start()) {
                one.awaitRecords("used", collected - both.records("used"));
                mail.watermark(endMs);

                assertThat(mail.awaitReports(1))
                        .isEqualTo(new EventScenario(
                                        Collections.nCopies((int) collected, event), EventScenario.DAY_MS, endMs)
                                .reports());
            }
        }
    }

    @Test
    void recordsOfTheirOwnShapeAndTimeMixWithASentFile() {
        long todayMs = System.currentTimeMillis() / EventScenario.DAY_MS * EventScenario.DAY_MS;
        EventScenario story = new EventScenario(
                List.of(
                        EventScenario.tie("ada", "bo", todayMs - EventScenario.DAY_MS - 1),
                        EventScenario.tie("ada", "7", todayMs - 1)),
                EventScenario.DAY_MS,
                todayMs);
        FieldMapping fields = new FieldMapping(Map.of(Field.MEMBERS, "/paper/by/*/login", Field.TIME, "-"), null);
        EventFormat format = new EventFormat(fields, TimeFormat.AUTO, WeightMode.SUM, InputLimits.DEFAULT);
        try (TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
                MessageProducer file =
                        new MessageProducer(traffic.cluster(), traffic.topics().firstEdges(), 1, false);
                TestPipeline instance = new TestPipeline(traffic).format(format).start()) {
            String topic = traffic.topics().firstEdges();
            file.send(SerializedMessage.of(story.events().get(0)));
            file.flush();
            String json = "{'timestamp': 'of no use', 'paper': {'by': [{'login': 'ada'}, {'login': 7}]}}";
            traffic.send(new ProducerRecord<>(
                    topic, 0, todayMs - 1, null, json.replace('\'', '"').getBytes(UTF_8)));
            traffic.send(new ProducerRecord<>(topic, "a key without a value".getBytes(UTF_8), null));
            traffic.send(0, List.of(new Watermark(todayMs)));

            assertThat(traffic.awaitReports(2)).isEqualTo(story.reports());
            assertThat(instance.records("ignored")).isEqualTo(1);
            assertThat(traffic.rejected()).isEmpty();
        }
    }
}
