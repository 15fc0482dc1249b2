package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The main job on a real Kafka 2.8.2 with ZooKeeper. CONTRIBUTING.md says how to fetch that and run this. */
@EnabledIfSystemProperty(
        named = "hubdrift.oldest-broker",
        matches = ".+",
        disabledReason = "it needs the profile oldest-broker")
class OldestBrokerTest {
    @Test
    void theOldestSupportedBrokerGivesTheSameReportsAndCanBeReset() throws IOException {
        Path folder = TestBroker.scratchFolder().toAbsolutePath();
        int zooKeeperPort = JavaProcess.freePort();
        String address = "127.0.0.1:" + JavaProcess.freePort();
        Process zooKeeper = start(
                folder,
                "org.apache.zookeeper.server.ZooKeeperServerMain",
                "dataDir=" + folder.resolve("zookeeper"),
                "clientPortAddress=127.0.0.1",
                "clientPort=" + zooKeeperPort,
                "admin.enableServer=false");
        Process broker = start(
                folder,
                "kafka.Kafka",
                "zookeeper.connect=127.0.0.1:" + zooKeeperPort,
                "listeners=PLAINTEXT://" + address,
                "log.dirs=" + folder.resolve("kafka"),
                "offsets.topic.replication.factor=1",
                "offsets.topic.num.partitions=1",
                "transaction.state.log.replication.factor=1",
                "transaction.state.log.min.isr=1",
                "transaction.state.log.num.partitions=1");
        try {
            ClusterConfig cluster = new ClusterConfig(address, Map.of());
            await().atMost(TestTopics.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> TopicAdmin.connect(cluster).close());
            try (TestTopics topics = new TestTopics(cluster, 2)) {
                ManagedClusterTest.assertMainJob(topics);

                Cli.run(
                                "reset",
                                "--yes",
                                "--bootstrap-servers",
                                address,
                                "--application-id",
                                topics.name(),
                                "--data-dir",
                                folder.resolve("data"))
                        .success();
                try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
                    assertThat(admin.names()).noneMatch(name -> name.endsWith("-changelog"));
                }
            }
        } finally {
            broker.destroyForcibly().onExit().join();
            zooKeeper.destroyForcibly().onExit().join();
        }
    }

    private static Process start(Path folder, String main, String... settings) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("hubdrift.oldest-broker") + "/*",
                        main,
                        Files.write(folder.resolve(main + ".properties"), List.of(settings))
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(main + ".log").toFile())
                .start();
    }
}
