package io.hubdrift.streams;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Deadline;
import io.hubdrift.client.GroupAdmin;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.streams.task.InternalNames;
import java.time.Duration;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Deletes what Kafka holds of an application's state: its consumer group and its internal topics. The next start
 * then reads the input from its beginning. The input, the output topics and the webhook's group are not touched.
 *
 * <p>Every step can be repeated. The order makes a reset that is cut short safe: without the group the state is still
 * whole, and once the windows are gone a start is refused until the settings, which go last, are gone too.
 */
public final class ApplicationReset {
    /** Longer than the session of an instance that has died. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Duration LOOK_EVERY = Duration.ofMillis(500);

    /** Aborting a dead instance's last transaction writes once. An instance that lives writes all the time. */
    private static final int WRITES_OF_THE_LIVING = 3;

    private final TopicAdmin admin;
    private final GroupAdmin groups;
    private final String applicationId;

    public ApplicationReset(TopicAdmin admin, String applicationId) {
        this.admin = admin;
        this.applicationId = applicationId;
        groups = admin.groups();
    }

    /** The internal topics that exist, in the order in which they are deleted. */
    public List<String> topics() {
        return Stream.of(
                        InternalNames.changelog(applicationId, InternalNames.WINDOWS),
                        InternalNames.changelog(applicationId, InternalNames.JOURNAL),
                        InternalNames.batchesTopic(applicationId),
                        InternalNames.scoresTopic(applicationId),
                        InternalNames.changelog(applicationId, InternalNames.SETTINGS))
                .filter(this::exists)
                .toList();
    }

    /** A service runs without its scores topic, so it may have no right even to ask about that. */
    private boolean exists(String topic) {
        return topic.equals(InternalNames.scoresTopic(applicationId))
                ? admin.names().contains(topic) && !inputs().contains(topic)
                : admin.partitions(topic) > 0;
    }

    /** The topics that the group has read, apart from the internal one. */
    public SortedSet<String> inputs() {
        return groups.offsets(applicationId).keySet().stream()
                .map(TopicPartition::topic)
                .filter(topic -> !topic.equals(InternalNames.batchesTopic(applicationId)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * Waits until Kafka has given up on any instance that was killed.
     *
     * @throws BadInputException if an instance is running
     */
    public void requireStopped() {
        Deadline patience = Deadline.of(PATIENCE);
        long written = admin.endOffsets(InternalNames.batchesTopic(applicationId));
        int writes = 0;
        for (List<String> hosts = groups.hosts(applicationId); !hosts.isEmpty(); hosts = groups.hosts(applicationId)) {
            if (writes >= WRITES_OF_THE_LIVING || !patience.hasTime()) {
                throw running(" on " + String.join(" and ", hosts));
            }
            LockSupport.parkNanos(LOOK_EVERY.toNanos());
            long before = written;
            written = admin.endOffsets(InternalNames.batchesTopic(applicationId));
            writes += written > before ? 1 : 0;
        }
    }

    public void run() {
        deleteGroup();
        topics().forEach(admin::delete);
        deleteGroup(); // An instance may have started and stopped in between.
    }

    private void deleteGroup() {
        if (!groups.delete(applicationId)) {
            throw running("");
        }
    }

    private BadInputException running(String where) {
        return new BadInputException(
                "an instance of '" + applicationId + "' is running" + where + "; stop every instance, and try again");
    }
}
