package io.hubdrift.streams.erase;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.CompactedTopic;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.StoredFormat;
import io.hubdrift.streams.task.InternalNames;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An application's erasures, in a compacted topic. Each is noted before it begins and again when it is complete, so
 * that no service starts on a state that is half erased.
 */
public final class ErasureLog {
    private final ClusterConfig cluster;
    private final TopicAdmin admin;
    private final String topic;

    /**
     * One person's erasure. It is stored, as JSON.
     *
     * @param entries for their id and their aliases, as {@link ErasedIds} has them
     */
    record Erasure(List<String> entries, boolean complete) {}

    public ErasureLog(ClusterConfig cluster, TopicAdmin admin, String applicationId) {
        this.cluster = cluster;
        this.admin = admin;
        topic = InternalNames.erasedTopic(applicationId);
    }

    /** A service may have no right even to ask about a topic that it has never needed. */
    public boolean exists() {
        return admin.names().contains(topic);
    }

    public ErasedIds list() {
        return listOf(read());
    }

    /** The list for a service to start with, unless an erasure was cut short. */
    public ErasedIds completeList() {
        Map<String, Erasure> all = read();
        if (!all.values().stream().allMatch(Erasure::complete)) {
            throw new BadInputException("an erasure was cut short; run 'hubdrift erase' again with the same id");
        }
        return listOf(all);
    }

    /** Notes that the erasure of one person has begun or is complete, in place of any earlier note on them. */
    public void note(ErasedIds person, boolean isComplete) {
        try (CompactedTopic log = CompactedTopic.open(cluster, admin, topic)) {
            Map<String, Erasure> earlier = erasuresIn(log);
            earlier.values().removeIf(erasure -> Collections.disjoint(erasure.entries(), person.entries()));
            Erasure erasure =
                    new Erasure(List.copyOf(listOf(earlier).plus(person).entries()), isComplete);
            byte[] value =
                    new BinaryWriter(StoredFormat.ERASURE, 256).json(erasure).toBytes();
            (earlier.isEmpty() ? Set.of(person.entries().first()) : earlier.keySet())
                    .forEach(key -> log.put(key, value));
        }
    }

    private Map<String, Erasure> read() {
        if (!exists()) {
            return Map.of();
        }
        try (CompactedTopic log = CompactedTopic.open(cluster, admin, topic)) {
            return erasuresIn(log);
        }
    }

    private static Map<String, Erasure> erasuresIn(CompactedTopic log) {
        Map<String, Erasure> all = new HashMap<>();
        log.contents()
                .values()
                .forEach((key, value) ->
                        all.put(key, new BinaryReader(StoredFormat.ERASURE, value.bytes()).json(Erasure.class)));
        return all;
    }

    private static ErasedIds listOf(Map<String, Erasure> erasures) {
        return new ErasedIds(erasures.values().stream()
                .flatMap(erasure -> erasure.entries().stream())
                .toList());
    }
}
