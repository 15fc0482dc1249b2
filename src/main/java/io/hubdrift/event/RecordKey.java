package io.hubdrift.event;

import org.jspecify.annotations.Nullable;

/** The key of a Kafka record, as a place to find fields in. */
@FunctionalInterface
public interface RecordKey {
    /** That of a row in a file. */
    RecordKey NONE = location -> null;

    /** What starts the location of a field that is in the key, as in {@code key:sender}. Alone, it is the whole key. */
    String PREFIX = "key:";

    /** The text or number at a name or a JSON pointer, or at "" for the whole key. */
    @Nullable
    String at(String location) throws BadRecordException;
}
