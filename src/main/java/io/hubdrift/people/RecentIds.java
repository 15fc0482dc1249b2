package io.hubdrift.people;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what a costly function of an id gave for the recent ones, as most events are of a few people. Any thread
 * may ask: a race only repeats the work.
 */
final class RecentIds<V> {
    private final Function<String, V> function;
    private final @Nullable Known<V>[] slots;

    private record Known<V>(String id, V value) {}

    @SuppressWarnings("unchecked") // Java cannot make a generic array.
    RecentIds(Function<String, V> function) {
        this.function = function;
        slots = (Known<V>[]) new Known<?>[1 << 16];
    }

    V get(String id) {
        int slot = HashCommon.mix(id.hashCode()) & (slots.length - 1);
        Known<V> known = slots[slot];
        if (known == null || !known.id().equals(id)) {
            known = new Known<>(id, function.apply(id));
            slots[slot] = known;
        }
        return known.value();
    }
}
