package io.hubdrift.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Cli;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.Watermark;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.testing.WebhookReceiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a broker that demands TLS and SASL, checks rights, and would give a new topic three replicas. */
@Tag("slow")
class SecureClusterTest {
    private static final String SECRET = "opensesame";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Path KEYS =
            TestBroker.scratchFolder().resolve("keys.p12").toAbsolutePath();

    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker() throws Exception {
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", KEYS.toString()));
        keytool.addAll(List.of(
                ("-genkeypair -keyalg EC -dname CN=test -ext SAN=ip:127.0.0.1 -storepass " + SECRET).split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();

        Map<String, String> config = new HashMap<>(TestBroker.IMPATIENT);
        config.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        config.put("sasl.enabled.mechanisms", "PLAIN");
        config.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        config.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN
                        + "username=admin password=%1$s user_admin=%1$s user_app=%1$s user_full=%1$s user_sender=%1$s;"
                                .formatted(SECRET));
        for (String store : List.of("keystore", "truststore")) {
            config.put("ssl." + store + ".location", KEYS.toString());
            config.put("ssl." + store + ".password", SECRET);
        }
        config.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        config.put("super.users", "User:admin;User:ANONYMOUS");
        config.put("default.replication.factor", "3");
        broker = EmbeddedBroker.start(TestBroker.scratchFolder(), 0, config);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void itRunsWithTheDocumentedRightsAloneAndLogsNoSecret() throws Exception {
        ClusterConfig asAdmin = new ClusterConfig(broker.bootstrapServers(), settings("admin", SECRET));
        try (Admin admin = Admin.create(asAdmin.clientConfig(Map.of()))) {
            admin.createTopics(topics("hubdrift")).all().get();
            admin.createAcls(rights("app", "hubdrift")).all().get();
        }
        EventScenario story = EventScenario.random(6, EventScenario.START_MS, 3, 100, 30);
        List<String> flags = List.of("--config=" + config("app", SECRET), "--verbose", "--idle-timeout=1s");
        try (TestTopics traffic = TestTopics.withDefaultNames(asAdmin)) {
            // The other partitions stay empty, so this needs the idle check to get through as well.
            traffic.send(0, story.events());
            traffic.send(0, List.of(new Watermark(story.endMs())));
            try (ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, folder, flags)) {
                assertThat(traffic.awaitReports(9)).isEqualTo(story.reports());
                Path late = Files.writeString(folder.resolve("late"), "a b 2001-01-01\n");
                Cli.run("send", late, "--config", config("admin", SECRET)).success();
                traffic.awaitRejected(1);
                assertThat(service.awaitProblem("no-scores-topic")).contains("Create hubdrift-scores");
                assertThat(service.awaitProblem("no-actions-topic")).contains("Create hubdrift-alert-actions");
                assertThat(Cli.run("mute", "--url", service.url(), "--node=a").err())
                        .contains("mutes and verdicts cannot be kept");
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> service.reports().size() == 9);

                assertThat(service.process().log())
                        .contains("sasl.jaas.config = [hidden]")
                        .doesNotContain(SECRET);
            }
        }
    }

    /** Each right is given only when the manual says that it is needed. */
    @Test
    void theWebhookAndEachCommandWorkWithTheirDocumentedRights() throws Exception {
        ClusterConfig asAdmin = new ClusterConfig(broker.bootstrapServers(), settings("admin", SECRET));
        List<String> flags = Stream.concat(
                        Stream.of("--config=" + config("full", SECRET), "--application-id=all"),
                        Stream.of("edges", "hubs", "alerts", "rejected")
                                .map(name -> "--" + name + "-topic=all." + name))
                .toList();
        Path events = Files.writeString(folder.resolve("events"), "a b 2001-01-01\na c 2001-01-02\nb c 2001-01-04\n");
        try (Admin admin = Admin.create(asAdmin.clientConfig(Map.of()));
                WebhookReceiver webhook = new WebhookReceiver()) {
            admin.createTopics(topics("all")).all().get();
            admin.createTopics(List.of(
                            new NewTopic("all-scores", 4, (short) 1),
                            new NewTopic("all-alert-actions", 1, (short) 1)
                                    .configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .get();
            grant(admin, allow("sender", AclOperation.WRITE, ResourceType.TOPIC, "all.edges"));
            succeed(List.of("--config=" + config("sender", SECRET)), "send", events, "--edges-topic=all.edges");

            grant(admin, rights("full", "all"));
            grant(admin, allow("full", AclOperation.READ, ResourceType.TOPIC, "all.alerts"));
            grant(admin, allow("full", AclOperation.READ, ResourceType.GROUP, "all-webhook"));
            List<String> ofRun = new ArrayList<>(flags);
            ofRun.addAll(List.of("--webhook=" + webhook.url(), "--watch=a", "--idle-timeout=1s", "--verbose"));
            try (TestTopics traffic = new TestTopics(asAdmin, "all", 4);
                    ServiceProcess service = new ServiceProcess(ServiceProcess.QUICK, folder, ofRun)) {
                traffic.send(new ProducerRecord<>("all.edges", "nonsense".getBytes(UTF_8)));
                traffic.awaitRejected(1);
                webhook.awaitCalls(1);
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> service.reports().size() >= 3);
                Cli.run("mute", "--url", service.url(), "--node=a").success();
                service.stop();
                assertThat(service.process().log())
                        .doesNotContain("AuthorizationException", "AUTHORIZATION_FAILED", "no-scores-topic");
            }

            grant(admin, allow("full", AclOperation.READ, ResourceType.TOPIC, "all.rejected"));
            assertThat(succeed(flags, "rejected")).contains("nonsense");

            grant(
                    admin,
                    allow(
                            "full",
                            AclOperation.DELETE,
                            ResourceType.TOPIC,
                            "all-journal-changelog",
                            "all-windows-changelog",
                            "all-settings-changelog",
                            "all-scores"));
            grant(admin, allow("full", AclOperation.DELETE, ResourceType.GROUP, "all"));
            succeed(flags, "reset", "--yes", "--data-dir=" + folder);
            assertThat(admin.listTopics().names().get())
                    .filteredOn(topic -> topic.startsWith("all-"))
                    .containsExactly("all-alert-actions");
        }
    }

    @Test
    void aWrongPasswordOrAMissingRightGetsOneMessageWithoutTheSecret() throws IOException {
        Path events = Files.writeString(folder.resolve("events"), "a b 2001-01-01\n");
        Map<String, String> messages = Map.of(
                SECRET + "x",
                "Authentication failed",
                "x " + SECRET,
                "kafka.sasl.jaas.config cannot be parsed",
                SECRET,
                "cannot look up the topic forbidden");

        for (var expected : messages.entrySet()) {
            Cli.Result result = Cli.run(
                    "send",
                    events,
                    "--config",
                    config("app", expected.getKey()),
                    "--edges-topic=forbidden",
                    "--verbose");

            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.err()).contains(expected.getValue()).doesNotContain(SECRET);
        }
    }

    @Test
    void aNewTopicAsksForTheClustersReplicationFactor() {
        try (TopicAdmin admin =
                TopicAdmin.connect(new ClusterConfig(broker.bootstrapServers(), settings("admin", SECRET)))) {
            assertThatThrownBy(() -> admin.ensure("new", 1, 1 << 20)).hasMessageContaining("replication factor of 3");
        }
    }

    private static List<NewTopic> topics(String id) {
        List<NewTopic> topics = new ArrayList<>();
        for (String name : List.of(
                ".edges",
                ".hubs",
                ".alerts",
                ".rejected",
                "-batches-repartition",
                "-journal-changelog",
                "-windows-changelog",
                "-settings-changelog")) {
            topics.add(new NewTopic(id + name, 4, (short) 1)
                    .configs(Map.of("cleanup.policy", name.endsWith("changelog") ? "compact" : "delete")));
        }
        return topics;
    }

    /** What a service needs, with its page. */
    private static List<AclBinding> rights(String user, String id) {
        return Stream.of(
                        allow(user, AclOperation.READ, ResourceType.TOPIC, id + ".edges", id + ".hubs", id + "-"),
                        allow(
                                user,
                                AclOperation.WRITE,
                                ResourceType.TOPIC,
                                id + ".hubs",
                                id + ".alerts",
                                id + ".rejected",
                                id + "-"),
                        allow(user, AclOperation.DELETE, ResourceType.TOPIC, id + "-batches-repartition"),
                        allow(user, AclOperation.READ, ResourceType.GROUP, id),
                        allow(user, AclOperation.WRITE, ResourceType.TRANSACTIONAL_ID, id + "-"))
                .flatMap(List::stream)
                .toList();
    }

    /** A name that ends with a hyphen is a prefix. */
    private static List<AclBinding> allow(String user, AclOperation operation, ResourceType type, String... names) {
        return Stream.of(names)
                .map(name -> new AclBinding(
                        new ResourcePattern(
                                type, name, name.endsWith("-") ? PatternType.PREFIXED : PatternType.LITERAL),
                        new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW)))
                .toList();
    }

    private static void grant(Admin admin, List<AclBinding> rights) throws Exception {
        admin.createAcls(rights).all().get();
        await().atMost(TestTopics.PATIENCE)
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(rights));
    }

    private static String succeed(List<String> flags, Object... command) {
        return Cli.run(Stream.concat(Stream.of(command), flags.stream()).toArray())
                .success();
    }

    private static Map<String, String> settings(String user, String password) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + "username=" + user + " password=" + password + ";",
                "ssl.truststore.location",
                KEYS.toString(),
                "ssl.truststore.password",
                SECRET);
    }

    private Path config(String user, String password) throws IOException {
        List<String> lines = new ArrayList<>(List.of("bootstrap-servers=" + broker.bootstrapServers()));
        settings(user, password).forEach((key, value) -> lines.add("kafka." + key + "=" + value));
        return Files.write(Files.createTempFile(folder, "", ".properties"), lines);
    }
}
