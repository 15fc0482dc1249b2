package io.hubdrift.action;

import io.hubdrift.alert.Verdict;
import io.hubdrift.client.CompactedTopic.KeptValue;
import io.hubdrift.client.CompactedTopic.TopicContents;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;
import io.hubdrift.store.codec.StoredFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The keys and values of one kind of record in the topic of mutes and verdicts. A key has no node id, since a tombstone
 * keeps its key.
 */
record ActionRecords<T>(String prefix, StoredFormat format, Class<T> type) {
    static final ActionRecords<Mute> MUTES = new ActionRecords<>("mute/", StoredFormat.MUTE, Mute.class);
    static final ActionRecords<Verdict> VERDICTS = new ActionRecords<>("verdict/", StoredFormat.VERDICT, Verdict.class);

    String key(String id) {
        return prefix + id;
    }

    byte[] write(T action) {
        return new BinaryWriter(format, 256).json(action).toBytes();
    }

    T read(KeptValue value) {
        return new BinaryReader(format, value.bytes()).json(type);
    }

    /** The values of this kind, by their ids. */
    Map<String, KeptValue> valuesIn(TopicContents contents) {
        return contents.values().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    List<T> allIn(TopicContents contents) {
        return valuesIn(contents).values().stream().map(this::read).toList();
    }
}
