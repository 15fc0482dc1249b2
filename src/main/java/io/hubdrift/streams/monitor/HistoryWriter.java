package io.hubdrift.streams.monitor;

import io.hubdrift.base.Deadline;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.history.Applications;
import io.hubdrift.history.ArchiveRules;
import io.hubdrift.history.HistorySettings;
import io.hubdrift.history.HistoryStore;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.people.Directory;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the history up with the topics, on a thread of its own. Every instance has one. While the database or Kafka is
 * away it tries again every two seconds, and the windows wait in the topics.
 */
public final class HistoryWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryWriter.class);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(5);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final HistorySource source;
    private final Database database;
    private final HistorySettings settings;
    private final boolean isReplay;
    private final Thread thread = new Thread(this::run, "hubdrift-history");
    private final AtomicLong reportsRead = new AtomicLong();
    private volatile boolean isLoading = true;
    private volatile @Nullable String databaseProblem;
    private volatile @Nullable String topicProblem;

    private HistoryWriter(HistorySource source, HistorySettings settings, boolean isReplay) {
        this.source = source;
        this.settings = settings;
        this.isReplay = isReplay;
        database = Database.creating(settings.url());
        thread.setDaemon(true);
    }

    /**
     * Starts to write.
     *
     * @param isReplay whether the rows replace those of an earlier replay, although the broker is another
     */
    public static HistoryWriter start(HistorySource source, HistorySettings settings, boolean isReplay) {
        HistoryWriter writer = new HistoryWriter(source, settings, isReplay);
        writer.thread.start();
        return writer;
    }

    /** What has been written, to read. */
    public ApplicationHistory history() {
        return new ApplicationHistory(database, source.owner().generation());
    }

    /** Whether it has yet to store the windows that were there at the start. */
    public boolean isLoading() {
        return isLoading;
    }

    /** How many records of the hubs topic it has dealt with. */
    public long reportsRead() {
        return reportsRead.get();
    }

    /** Why the database cannot be written, while that is so. */
    public Optional<String> databaseProblem() {
        return Optional.ofNullable(databaseProblem);
    }

    /** Why the topics cannot be read, while that is so. */
    public Optional<String> topicProblem() {
        return Optional.ofNullable(topicProblem);
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(CLOSE_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        database.close();
    }

    private void run() {
        while (!thread.isInterrupted()) {
            try (TopicAdmin admin = TopicAdmin.connect(source.cluster())) {
                follow(admin);
                continue;
            } catch (InterruptException | CancellationException e) {
                return;
            } catch (KafkaException | ClusterException e) {
                topicProblem = "The history cannot read its topics: " + e.getMessage();
                LOG.debug("{}", topicProblem);
            } catch (HistoryException e) {
                databaseProblem = e.getMessage();
            } catch (RuntimeException e) {
                if (databaseProblem == null) {
                    LOG.error("The history could not be written.", e);
                }
                databaseProblem = "cannot write the history in " + settings.url() + ": " + e;
            }
            LockSupport.parkNanos(RETRY.toNanos());
        }
    }

    /** Returns when a topic has got more partitions, or has been made anew. */
    private void follow(TopicAdmin admin) {
        Map<String, TopicDescription> topics = describe(admin);
        String origin = isReplay
                ? Applications.REPLAY
                : Objects.requireNonNull(topics.get(source.hubsTopic()))
                        .topicId()
                        .toString();
        OutputOwner owner = source.owner();
        HistoryStore store = new HistoryStore(
                database,
                settings,
                new Applications.Claim(
                        owner.applicationId(),
                        owner.generation(),
                        origin,
                        source.windows().steps().zone()),
                source.format().people().privacy().erased());
        store.use(ArchiveRules.of(source.windows(), source.format()));
        try (HistoryConsumer consumer = new HistoryConsumer(source, admin, store, topics)) {
            consumer.resume(settings.url().isInMemory());
            Directory used = null;
            do {
                for (Deadline untilCheck = Deadline.of(CHECK_EVERY); untilCheck.hasTime(); ) {
                    Directory directory = source.format().people().published();
                    if (used == null || used.fingerprint() != directory.fingerprint()) {
                        store.use(directory);
                    }
                    used = directory;
                    int done = consumer.poll();
                    reportsRead.addAndGet(done);
                    isLoading = isLoading && consumer.hasBacklog();
                    topicProblem = null;
                    // A database that is full still lets one connect, so only progress ends the problem.
                    if (done > 0 || !consumer.hasBacklog()) {
                        databaseProblem = null;
                    }
                }
                store.check();
            } while (shapes(describe(admin)).equals(shapes(topics)));
        }
    }

    private Map<String, TopicDescription> describe(TopicAdmin admin) {
        return Stream.concat(Stream.of(source.hubsTopic()), Stream.ofNullable(source.scoresTopic()))
                .collect(Collectors.toMap(
                        topic -> topic,
                        topic -> admin.describe(topic)
                                .orElseThrow(() -> new ClusterException("there is no topic " + topic))));
    }

    private static Set<String> shapes(Map<String, TopicDescription> topics) {
        return topics.values().stream()
                .map(topic -> topic.topicId() + " " + topic.partitions().size())
                .collect(Collectors.toSet());
    }
}
