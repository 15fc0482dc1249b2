package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicReader;
import io.hubdrift.file.FileRun;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on clusters that allow less than a plain new broker does. */
public class ManagedClusterTest {
    private static final EventScenario SCENARIO = EventScenario.random(1, EventScenario.START_MS, 4, 100, 30);

    /** Refuses a small segment by name, as Confluent Cloud does, and a timestamp setting without naming it. */
    public static final class StrictPolicy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (Long.parseLong(request.configs().getOrDefault("segment.bytes", "52428800")) < 52_428_800) {
                throw new PolicyViolationException("Config property 'segment.bytes' is below the minimum");
            }
            if (request.configs().containsKey("message.timestamp.after.max.ms")) {
                throw new PolicyViolationException("Not allowed on this plan");
            }
        }

        @Override
        public void configure(Map<String, ?> config) {}

        @Override
        public void close() {}
    }

    @Test
    void topicsAreMadeWithoutTheSettingsThatAreRefused() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(
                        TestBroker.scratchFolder(),
                        0,
                        Map.of("create.topic.policy.class.name", StrictPolicy.class.getName()));
                TestTopics topics = new TestTopics(new ClusterConfig(broker.bootstrapServers(), Map.of()), 2);
                Admin admin = Admin.create(topics.cluster().clientConfig(Map.of()))) {
            assertMainJob(topics);

            ConfigResource changelog =
                    new ConfigResource(ConfigResource.Type.TOPIC, topics.name() + "-windows-changelog");
            assertThat(admin.describeConfigs(List.of(changelog))
                            .all()
                            .get()
                            .get(changelog)
                            .entries())
                    .filteredOn(entry -> !entry.isDefault())
                    .extracting(entry -> entry.name() + "=" + entry.value())
                    .contains("cleanup.policy=compact", "segment.bytes=52428800")
                    .anyMatch(setting -> setting.startsWith("max.message.bytes"));
        }
    }

    @Test
    void aNewTopicOfReportsIsCompressed() throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "reports" + System.nanoTime());
        try (TopicAdmin topics = TopicAdmin.connect(TestBroker.cluster());
                Admin admin = Admin.create(TestBroker.cluster().clientConfig(Map.of()))) {
            topics.ensureCompressed(topic.name(), 1);

            assertThat(admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("compression.type")
                            .value())
                    .isEqualTo("gzip");
        }
    }

    @Test
    void compactedTopicsGetAKeyForEachRecord(@TempDir Path folder) {
        String name = "compacted" + System.nanoTime();
        try (TopicAdmin admin = TopicAdmin.connect(TestBroker.cluster())) {
            admin.ensure(new NewTopic(name + ".edges", 1, (short) 1).configs(Map.of("cleanup.policy", "compact")));
        }
        try (TestTopics topics = new TestTopics(TestBroker.cluster(), name, 1);
                TestPipeline pipeline = new TestPipeline(topics).start();
                TopicReader edges =
                        new TopicReader(topics.cluster(), topics.topics().firstEdges())) {
            Path file = FileRun.write(folder, "file", "al,bo,2024-01-01\nal,bo,2024-01-01\n");
            for (int times = 0; times < 2; times++) {
                Cli.run(
                                "send",
                                file,
                                "--bootstrap-servers",
                                topics.cluster(),
                                "--edges-topic",
                                topics.topics().firstEdges())
                        .success();
            }
            pipeline.awaitRecords("used", 4);

            assertThat(edges.readToEnd())
                    .extracting(record -> new String(record.key(), UTF_8))
                    .hasSize(4)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void aRejectedRecordWithoutAKeyDoesNotStopACompactedTopic() {
        String name = "keyless" + System.nanoTime();
        try (TopicAdmin admin = TopicAdmin.connect(TestBroker.cluster())) {
            admin.ensure(new NewTopic(name + ".rejected", 1, (short) 1).configs(Map.of("cleanup.policy", "compact")));
        }
        try (TestTopics topics = new TestTopics(TestBroker.cluster(), name, 1);
                TestPipeline pipeline = new TestPipeline(topics).start()) {
            topics.send(new ProducerRecord<>(topics.topics().firstEdges(), "no".getBytes(UTF_8)));
            pipeline.awaitRecords("rejected", 1);

            assertThat(topics.awaitRejected(1).get(0).key()).asString().startsWith("offset 0 of ");
        }
    }

    @Test
    void aBrokerThatAllowsOnlyShortTransactionsIsAnsweredWithTheSettingThatMendsIt() {
        try (EmbeddedBroker broker = EmbeddedBroker.start(
                        TestBroker.scratchFolder(), 0, Map.of("transaction.max.timeout.ms", "8000"));
                TestTopics topics = new TestTopics(new ClusterConfig(broker.bootstrapServers(), Map.of()), 1)) {
            topics.send(0, SCENARIO.events());
            assertThatThrownBy(() -> {
                        try (TestPipeline refused = new TestPipeline(topics).start()) {
                            refused.awaitRecords("used", Long.MAX_VALUE);
                        }
                    })
                    .hasMessageContainingAll("transaction.max.timeout.ms", "kafka.transaction.timeout.ms");

            topics.watermark(SCENARIO.endMs());
            try (TestPipeline mended = new TestPipeline(topics)
                    .kafka(Map.of("transaction.timeout.ms", "8000"))
                    .start()) {
                mended.awaitRecords("watermark", 1);
                assertThat(topics.awaitReports(SCENARIO.reportCount())).isEqualTo(SCENARIO.reports());
            }
        }
    }

    @Test
    void theStreamsProtocolIsRefused() {
        try (TestTopics topics = new TestTopics(TestBroker.cluster(), 1)) {
            assertThatThrownBy(() -> new TestPipeline(topics)
                            .kafka(Map.of("group.protocol", "streams"))
                            .start())
                    .hasMessageStartingWith("kafka.group.protocol must be classic");
        }
    }

    /** Events in, the reports of an undisturbed run out, through a lost state. */
    static void assertMainJob(TestTopics topics) {
        int half = SCENARIO.events().size() / 2;
        topics.spread(SCENARIO.events().subList(0, half));
        try (TestPipeline first = new TestPipeline(topics).start()) {
            first.awaitRecords("used", half);
        }
        topics.spread(SCENARIO.events().subList(half, SCENARIO.events().size()));
        topics.watermark(EventScenario.START_MS + 4 * EventScenario.DAY_MS);
        try (TestPipeline second = new TestPipeline(topics).start()) {
            second.awaitRecords("watermark", 2);
            assertThat(topics.awaitReports(SCENARIO.reportCount())).isEqualTo(SCENARIO.reports());
        }
        assertThat(topics.rejected()).isEmpty();
    }
}
