package io.hubdrift.streams.erase;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.ClusterException;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.store.StoreErasure;
import io.hubdrift.streams.assemble.StoredStatus;
import io.hubdrift.streams.codec.Journal;
import io.hubdrift.streams.task.InternalNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Erases people from the changelogs of an application that is stopped. Its instances then discard their stores, and
 * build them again from there. Each step can be repeated.
 */
public final class StateErasure {
    private final ClusterConfig cluster;
    private final TopicAdmin admin;
    private final String applicationId;

    public StateErasure(ClusterConfig cluster, TopicAdmin admin, String applicationId) {
        this.cluster = cluster;
        this.admin = admin;
        this.applicationId = applicationId;
    }

    /** The changelogs that exist. */
    public List<String> topics() {
        return Stream.of(InternalNames.JOURNAL, InternalNames.WINDOWS, InternalNames.SETTINGS)
                .map(this::changelog)
                .filter(topic -> admin.partitions(topic) > 0)
                .toList();
    }

    /** Whether the windows have any of these people. It changes nothing. */
    public boolean has(ErasedIds erased, Set<String> ids) {
        return admin.logOf(changelog(InternalNames.WINDOWS)).settledEnds().keySet().stream()
                .anyMatch(partition -> {
                    try (ChangelogCopy copy = new ChangelogCopy(cluster, partition)) {
                        return new StoreErasure(copy, erased, ids).run();
                    }
                });
    }

    /**
     * Rewrites the changelogs, and deletes their earlier records. Those would otherwise pass through each store that is
     * built from them, and could stay in its files.
     *
     * @param ids those of the erased that are known
     * @return why the cluster has not let the earlier records be deleted
     */
    public Optional<String> erase(ErasedIds erased, Set<String> ids) {
        Optional<String> refusal = Optional.empty();
        for (String topic : topics()) {
            Map<TopicPartition, Long> ends = admin.logOf(topic).settledEnds();
            for (TopicPartition partition : ends.keySet()) {
                try (ChangelogCopy copy = new ChangelogCopy(cluster, partition)) {
                    if (topic.equals(changelog(InternalNames.JOURNAL))) {
                        copy.replaceAll(
                                journal -> Journal.read(journal).without(erased).toBytes());
                    } else {
                        new StoreErasure(copy, erased, ids).run();
                        new StoredStatus(copy, copy).forgetInput();
                    }
                    copy.save(admin.maxMessageBytes(topic));
                }
            }
            try {
                admin.logOf(topic).deleteCompactedBefore(ends);
            } catch (ClusterException e) {
                if (e.isTransient()) {
                    throw e;
                }
                refusal = Optional.of(String.valueOf(e.getMessage()));
            }
        }
        return refusal;
    }

    private String changelog(String store) {
        return InternalNames.changelog(applicationId, store);
    }
}
