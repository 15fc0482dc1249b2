package io.hubdrift.client;

import io.hubdrift.base.Workers;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks up, makes and deletes topics. Whatever goes wrong comes out as a {@link ClusterException} in plain words. */
public final class TopicAdmin implements AutoCloseable {
    /** Kafka's default limit on a batch of records, near enough. */
    public static final int DEFAULT_MESSAGE_BYTES = 1 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(TopicAdmin.class);
    private static final int CONNECT_SECONDS = 10;
    private static final int LOOKS_FOR_A_NEW_TOPIC = 300;
    private static final long PAUSE_MS = 100;

    private final Admin admin;

    private TopicAdmin(Admin admin) {
        this.admin = admin;
    }

    /** Connects, or says within ten seconds that the cluster cannot be reached. */
    public static TopicAdmin connect(ClusterConfig cluster) {
        String failure = "cannot reach Kafka at " + cluster;
        Admin admin;
        try {
            admin = Admin.create(cluster.clientConfig(Map.of()));
        } catch (KafkaException e) {
            if (isAboutJaas(e)) {
                // The parser's complaint quotes what it stumbled on, which tends to be the password.
                throw new ClusterException(failure + ": kafka.sasl.jaas.config cannot be parsed;"
                        + " put each value in double quotes, and end with a semicolon");
            }
            throw ClusterException.of(failure, e);
        }
        try {
            await(
                    admin.describeCluster(new DescribeClusterOptions().timeoutMs(CONNECT_SECONDS * 1000))
                            .clusterId(),
                    failure);
            return new TopicAdmin(admin);
        } catch (ClusterException e) {
            admin.close(Duration.ZERO);
            throw e.getCause() instanceof TimeoutException
                    ? new ClusterException(
                            failure + ": no answer in " + CONNECT_SECONDS + " s. Is a broker listening"
                                    + " there, and does it want TLS or SASL (kafka.security.protocol)?",
                            e)
                    : e;
        }
    }

    public Optional<TopicDescription> describe(String topic) {
        return Optional.ofNullable(describeAll(List.of(topic)).get(topic));
    }

    /** Those of the topics that exist, by name, from one request. */
    public Map<String, TopicDescription> describeAll(Collection<String> topics) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(topics).topicNameValues().forEach((topic, answer) -> {
            try {
                found.put(topic, await(answer, "cannot look up the topic " + topic));
            } catch (ClusterException e) {
                rethrowUnless(UnknownTopicOrPartitionException.class, e);
            }
        });
        return found;
    }

    /** Makes a topic, with the cluster's replication factor. One that exists is left as it is, and needs no rights. */
    public TopicDescription ensure(String topic, int partitions, int maxMessageBytes) {
        return ensure(new NewTopic(topic, Optional.of(partitions), Optional.empty())
                .configs(Map.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(maxMessageBytes))));
    }

    /** The same for a topic of reports, which the broker compresses. Every client can read gzip. */
    public TopicDescription ensureCompressed(String topic, int partitions) {
        return ensure(new NewTopic(topic, Optional.of(partitions), Optional.empty())
                .configs(Map.of(
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        Integer.toString(DEFAULT_MESSAGE_BYTES),
                        TopicConfig.COMPRESSION_TYPE_CONFIG,
                        "gzip")));
    }

    public TopicDescription ensure(NewTopic wanted) {
        String topic = wanted.name();
        Optional<TopicDescription> found = describe(topic);
        if (found.isEmpty()) {
            create(wanted);
        }
        // Brokers learn of a new topic a moment after the controller has made it.
        for (int look = 0; found.isEmpty() && look < LOOKS_FOR_A_NEW_TOPIC; look++) {
            pause();
            found = describe(topic);
        }
        return found.orElseThrow(() ->
                ClusterException.of("cannot create the topic " + topic, new TimeoutException("it did not appear")));
    }

    /** Adds partitions to a topic, unless another instance just has. */
    public void grow(String topic, int partitions) {
        try {
            await(
                    admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)))
                            .all(),
                    "the input topic has grown, but " + topic + " cannot be given " + partitions
                            + " partitions to match;" + " add them with kafka-topics --alter and start again");
        } catch (ClusterException e) {
            rethrowUnless(InvalidPartitionsException.class, e);
        }
        for (int look = 0; look < LOOKS_FOR_A_NEW_TOPIC && partitions(topic) < partitions; look++) {
            pause();
        }
    }

    /** How many partitions a topic has: 0 if it does not exist. */
    public int partitions(String topic) {
        return describe(topic).map(found -> found.partitions().size()).orElse(0);
    }

    /** The largest batch that a topic takes, or Kafka's default without the right to ask. */
    public int maxMessageBytes(String topic) {
        return setting(topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                .map(Integer::parseInt)
                .orElse(DEFAULT_MESSAGE_BYTES);
    }

    /** Whether a topic is compacted, and so refuses a record without a key. Nothing without the right to ask. */
    public Optional<Boolean> isCompacted(String topic) {
        return setting(topic, TopicConfig.CLEANUP_POLICY_CONFIG)
                .map(policy -> policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT));
    }

    /** Whether this client has both rights on a topic. A broker that does not say is believed to allow it. */
    public boolean mayReadAndWrite(String topic) {
        DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        return await(admin.describeTopics(List.of(topic), options).allTopicNames(), "cannot look up the topic " + topic)
                .values()
                .stream()
                .map(TopicDescription::authorizedOperations)
                .allMatch(rights -> rights == null
                        || rights.isEmpty()
                        || rights.containsAll(Set.of(AclOperation.READ, AclOperation.WRITE)));
    }

    /** The topics that this client may see, without Kafka's own. */
    public Set<String> names() {
        return await(admin.listTopics().names(), "cannot list the topics");
    }

    /** The first offset that is left of each of a topic's partitions. */
    public Map<TopicPartition, Long> startOffsets(String topic) {
        return offsets(topic, OffsetSpec.earliest());
    }

    /** The end of each of a topic's partitions, with the records of transactions that are still open. */
    public Map<TopicPartition, Long> highWatermarks(String topic) {
        return offsets(topic, OffsetSpec.latest());
    }

    /** How many offsets a topic has ever had, in all its partitions. */
    public long endOffsets(String topic) {
        return highWatermarks(topic).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** Returns once the topic is gone. */
    public void delete(String topic) {
        try {
            await(admin.deleteTopics(List.of(topic)).all(), "cannot delete the topic " + topic);
        } catch (ClusterException e) {
            rethrowUnless(UnknownTopicOrPartitionException.class, e);
        }
        for (int look = 0; look < LOOKS_FOR_A_NEW_TOPIC && partitions(topic) > 0; look++) {
            pause();
        }
    }

    public LogAdmin logOf(String topic) {
        return new LogAdmin(admin, this, topic);
    }

    public GroupAdmin groups() {
        return new GroupAdmin(admin);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private void create(NewTopic topic) {
        Map<String, String> wanted = Objects.requireNonNullElse(topic.configs(), Map.of());
        for (Map<String, String> config = wanted; ; ) {
            try {
                await(
                        admin.createTopics(List.of(topic.configs(config))).all(),
                        "cannot create the topic " + topic.name());
                Map<String, String> refused = new TreeMap<>(wanted);
                refused.entrySet().removeAll(config.entrySet());
                if (!refused.isEmpty()) {
                    LOG.warn("The cluster refused {} for {}, so that topic was made without.", refused, topic.name());
                }
                return;
            } catch (ClusterException e) {
                if (e.getCause() instanceof TopicExistsException) {
                    return;
                }
                config = TopicConfigFallback.after(e.getCause(), config).orElseThrow(() -> e);
            }
        }
    }

    Optional<String> setting(String topic, String key) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return await(admin.describeConfigs(List.of(resource)).all(), "cannot read the settings of " + topic)
                    .values()
                    .stream()
                    .findFirst()
                    .map(config -> config.get(key))
                    .map(ConfigEntry::value);
        } catch (ClusterException e) {
            if (e.getCause() instanceof AuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Map<TopicPartition, Long> offsets(String topic, OffsetSpec spec) {
        return offsets(topic, spec, IsolationLevel.READ_UNCOMMITTED);
    }

    Map<TopicPartition, Long> offsets(String topic, OffsetSpec spec, IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        for (int partition = partitions(topic) - 1; partition >= 0; partition--) {
            wanted.put(new TopicPartition(topic, partition), spec);
        }
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(wanted, new ListOffsetsOptions(level)).all(), "cannot read the offsets of " + topic)
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    private static boolean isAboutJaas(Throwable e) {
        return Arrays.stream(e.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))
                || (e.getCause() != null && isAboutJaas(e.getCause()));
    }

    static void rethrowUnless(Class<? extends Exception> expected, ClusterException e) {
        if (!expected.isInstance(e.getCause())) {
            throw e;
        }
    }

    static <T> T await(KafkaFuture<T> answer, String failure) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw ClusterException.of(failure, e.getCause() == null ? e : e.getCause());
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }

    static void pause() {
        try {
            Thread.sleep(PAUSE_MS);
        } catch (InterruptedException e) {
            throw Workers.interrupted();
        }
    }
}
