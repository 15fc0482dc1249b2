package io.hubdrift.client;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.jspecify.annotations.Nullable;

/** Chooses the settings to try next for a new topic, after a managed or older cluster has refused one of them. */
final class TopicConfigFallback {
    /** Confluent Cloud's least. */
    private static final int MANAGED_SEGMENT_BYTES = 50 << 20;

    /** What Hubdrift can do without, least useful first. A changelog that is not compacted would lose state. */
    private static final List<String> DISPENSABLE = List.of(
            TopicConfig.COMPRESSION_TYPE_CONFIG,
            TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG,
            TopicConfig.MESSAGE_TIMESTAMP_AFTER_MAX_MS_CONFIG,
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
            TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            TopicConfig.RETENTION_MS_CONFIG,
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG);

    private TopicConfigFallback() {}

    /** Eases the setting that the refusal names, or else the least useful. Nothing if that would not help. */
    static Optional<Map<String, String>> after(@Nullable Throwable refusal, Map<String, String> tried) {
        // By the very class, as those for a lack of rights or of brokers extend the first.
        if (refusal == null
                || !Set.of(
                                InvalidConfigurationException.class,
                                PolicyViolationException.class,
                                InvalidRequestException.class)
                        .contains(refusal.getClass())) {
            return Optional.empty();
        }
        List<String> named = tried.keySet().stream()
                .filter(String.valueOf(refusal.getMessage())::contains)
                .toList();
        return DISPENSABLE.stream()
                .filter(named.isEmpty() ? tried::containsKey : named::contains)
                .findFirst()
                .map(key -> {
                    Map<String, String> eased = new HashMap<>(tried);
                    String value = Objects.requireNonNull(eased.remove(key));
                    if (key.equals(TopicConfig.SEGMENT_BYTES_CONFIG)
                            && value.matches("\\d{1,9}")
                            && Integer.parseInt(value) < MANAGED_SEGMENT_BYTES) {
                        eased.put(key, Integer.toString(MANAGED_SEGMENT_BYTES));
                    }
                    return eased;
                });
    }
}
