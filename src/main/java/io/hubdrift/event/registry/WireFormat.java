package io.hubdrift.event.registry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The start of a record whose schema is in a registry: a zero byte, and the schema's id in four. */
public final class WireFormat {
    public static final int PREFIX_BYTES = 5;
    public static final int NO_SCHEMA = -1;

    private WireFormat() {}

    /** JSON in UTF-16 may start with a zero byte too, but then has a brace. */
    public static int schemaOfValue(byte @Nullable [] value) {
        if (value == null || value.length < PREFIX_BYTES || value[0] != 0 || value[1] == '{' || value[1] < 0) {
            return NO_SCHEMA;
        }
        return ByteBuffer.wrap(value).getInt(1);
    }

    /** A key may be any bytes, such as a number or a UUID, so only a likely id is believed. */
    public static int schemaOfKey(byte @Nullable [] key) {
        int id = schemaOfValue(key);
        return id > 0 && id < 1 << 24 ? id : NO_SCHEMA;
    }
}
