package io.hubdrift.client;

import io.hubdrift.base.Deadline;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.PolicyViolationException;

/** Looks after the records of one topic: how long they stay, and deleting them sooner. */
public final class LogAdmin {
    /** Longer than Kafka takes to abort the transaction of a producer that has died. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Admin admin;
    private final TopicAdmin topics;
    private final String topic;

    LogAdmin(Admin admin, TopicAdmin topics, String topic) {
        this.admin = admin;
        this.topics = topics;
        this.topic = topic;
    }

    /** Waits until no transaction is open, and gives the end of each partition. */
    public Map<TopicPartition, Long> settledEnds() {
        for (Deadline patience = Deadline.of(PATIENCE); patience.hasTime(); TopicAdmin.pause()) {
            Map<TopicPartition, Long> ends = topics.highWatermarks(topic);
            if (ends.equals(topics.offsets(topic, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED))) {
                return ends;
            }
        }
        throw new ClusterException("a transaction is still open in " + topic + "; try again when it has timed out");
    }

    /**
     * The longest that a record stays, or nothing if that is for ever or cannot be asked. Kafka deletes a segment once
     * its newest record has expired.
     */
    public Optional<Duration> longestStay() {
        return topics.setting(topic, TopicConfig.RETENTION_MS_CONFIG)
                .map(Long::parseLong)
                .filter(retentionMs -> retentionMs >= 0 && allowsDeletion())
                .flatMap(retentionMs -> topics.setting(topic, TopicConfig.SEGMENT_MS_CONFIG)
                        .map(segmentMs -> Duration.ofMillis(retentionMs).plusMillis(Long.parseLong(segmentMs))));
    }

    /**
     * Deletes the records of a compacted topic before some offsets. Kafka allows that only under the policy "delete",
     * which the topic gets for a moment. Its retention is unlimited then, so that no other record goes.
     */
    public void deleteCompactedBefore(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, RecordsToDelete> records = new HashMap<>();
        ends.forEach((partition, end) -> records.put(partition, RecordsToDelete.beforeOffset(end)));
        set(Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, "compact,delete",
                TopicConfig.RETENTION_MS_CONFIG, "-1",
                TopicConfig.RETENTION_BYTES_CONFIG, "-1"));
        try {
            // A broker learns of the policy a moment after the controller.
            for (Deadline patience = Deadline.of(PATIENCE); !delete(records, patience); ) {
                TopicAdmin.pause();
            }
        } finally {
            set(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
        }
    }

    private boolean allowsDeletion() {
        return topics.setting(topic, TopicConfig.CLEANUP_POLICY_CONFIG)
                .orElse("")
                .contains(TopicConfig.CLEANUP_POLICY_DELETE);
    }

    private boolean delete(Map<TopicPartition, RecordsToDelete> records, Deadline patience) {
        try {
            TopicAdmin.await(admin.deleteRecords(records).all(), "cannot delete records of " + topic);
            return true;
        } catch (ClusterException e) {
            if (e.getCause() instanceof PolicyViolationException && patience.hasTime()) {
                return false;
            }
            throw e;
        }
    }

    private void set(Map<String, String> settings) {
        List<AlterConfigOp> changes = settings.entrySet().stream()
                .map(each ->
                        new AlterConfigOp(new ConfigEntry(each.getKey(), each.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        TopicAdmin.await(
                admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), changes))
                        .all(),
                "cannot change the settings of " + topic);
    }
}
