package io.hubdrift.delivery;

import io.hubdrift.client.OutputOwner;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** The alerts that go to the webhook in one call: a single one, or those of a window. They are as on the topic. */
final class Delivery {
    private final TopicPartition partition;
    private final long firstOffset;
    private final List<Entry> entries = new ArrayList<>();
    private long lastAddedMs;

    /** An alert, and who wrote it. */
    record Entry(OutgoingAlert alert, OutputOwner.Origin origin) {}

    Delivery(TopicPartition partition, long firstOffset) {
        this.partition = partition;
        this.firstOffset = firstOffset;
    }

    void add(Entry entry, long nowMs) {
        entries.add(entry);
        lastAddedMs = nowMs;
    }

    boolean isOfWindow(OutgoingAlert alert) {
        return first().graph().equals(alert.graph()) && first().windowEnd().equals(alert.windowEnd());
    }

    TopicPartition partition() {
        return partition;
    }

    long firstOffset() {
        return firstOffset;
    }

    long lastAddedMs() {
        return lastAddedMs;
    }

    List<Entry> entries() {
        return entries;
    }

    OutgoingAlert first() {
        return entries.get(0).alert();
    }

    /** The id of these alerts as a digest. A mute does not change it. */
    String digestId() {
        String ids = entries.stream().map(entry -> entry.alert().id()).collect(Collectors.joining(" "));
        return UUID.nameUUIDFromBytes(ids.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
