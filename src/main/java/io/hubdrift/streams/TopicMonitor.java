package io.hubdrift.streams;

import io.hubdrift.base.DaemonThreadFactory;
import io.hubdrift.base.Deadline;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicNames;
import io.hubdrift.streams.task.InternalNames;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks at the topics every second, for what Kafka Streams would notice late or never: it stays "running" without a
 * broker, retries a deleted output topic, and takes minutes to see a new partition.
 */
final class TopicMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicMonitor.class);
    private static final Duration OUT_OF_TOUCH = Duration.ofSeconds(10);
    private static final Duration PROMPT_ANSWER = Duration.ofSeconds(2);

    /** A broker that is starting may not know a topic for a moment. */
    private static final int LOOKS_TO_BELIEVE_A_DELETION = 10;

    private final TopicAdmin admin;
    private final TopicNames topics;
    private final OutputOwner owner;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreadFactory("hubdrift-watch"));
    private final AtomicLong answers = new AtomicLong();
    private int looksWithATopicMissing;
    private volatile Deadline contact = Deadline.of(OUT_OF_TOUCH);
    private volatile boolean hasSeenOutage;
    private volatile boolean hasSeenReset;

    private volatile Map<String, Integer> partitions = Map.of();
    private volatile @Nullable String deleted;

    @SuppressWarnings("FutureReturnValueIgnored") // A look has no result, and handles its own failure.
    TopicMonitor(ClusterConfig cluster, TopicNames topics, OutputOwner owner) {
        this.topics = topics;
        this.owner = owner;
        admin = TopicAdmin.connect(cluster);
        thread.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
    }

    /** Whether the cluster has answered in the last ten seconds. */
    boolean isInTouch() {
        return contact.hasTime();
    }

    /** How many partitions a topic had at the last look; 0 before the first. */
    int partitionsOf(String topic) {
        return partitions.getOrDefault(topic, 0);
    }

    Optional<String> deletedTopic() {
        return Optional.ofNullable(deleted);
    }

    /** Whether the state in Kafka is no longer the one that this instance started with. */
    boolean hasSeenReset() {
        return hasSeenReset;
    }

    /** Counts the looks that the cluster has answered, even if with a refusal. */
    long answers() {
        return answers.get();
    }

    /** Whether the cluster has ever kept this watch waiting. */
    boolean hasSeenOutage() {
        return hasSeenOutage;
    }

    private void look() {
        Deadline prompt = Deadline.of(PROMPT_ANSWER);
        try {
            String settings = InternalNames.changelog(owner.applicationId(), InternalNames.SETTINGS);
            Map<String, TopicDescription> existing = admin.describeAll(
                    Stream.concat(topics.all().stream(), Stream.of(settings)).toList());
            partitions = existing.values().stream()
                    .collect(Collectors.toMap(
                            TopicDescription::name, each -> each.partitions().size()));
            String missing = topics.all().stream()
                    .filter(topic -> partitionsOf(topic) == 0)
                    .findFirst()
                    .orElse(null);
            looksWithATopicMissing = missing == null ? 0 : looksWithATopicMissing + 1;
            deleted = looksWithATopicMissing >= LOOKS_TO_BELIEVE_A_DELETION ? missing : null;

            hasSeenReset = Optional.ofNullable(existing.get(settings))
                    .filter(found -> !found.topicId().toString().equals(owner.generation()))
                    .isPresent();
            contact = Deadline.of(OUT_OF_TOUCH);
        } catch (ClusterException e) {
            LOG.debug("Cannot look at the topics: {}", e.getMessage());
            if (e.isTransient()) {
                hasSeenOutage = true;
                return;
            }
        }
        if (!prompt.hasTime()) {
            hasSeenOutage = true;
        }
        answers.incrementAndGet();
    }

    @Override
    public void close() {
        thread.shutdownNow();
        admin.close();
    }
}
