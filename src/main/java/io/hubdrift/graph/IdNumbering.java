package io.hubdrift.graph;

import io.hubdrift.base.TextHash;
import it.unimi.dsi.fastutil.HashCommon;

/** Numbers ids from 0 in the order of their arrival, with a hash table over {@link PackedIds}. */
final class IdNumbering {
    private final PackedIds ids = new PackedIds(16, 64);

    /** An id's hash in the high half and its number plus one in the low half, or 0. At most half are in use. */
    private long[] slots = new long[32];

    /** The ids by number. */
    PackedIds ids() {
        return ids;
    }

    int numberOf(String id) {
        return numberOf(id, hash(id));
    }

    /** Numbers many ids at once, which is several times as fast in a table that is larger than the cache. */
    void number(String[] some, int count, int[] numbers) {
        int[] hashes = new int[count];
        for (int i = 0; i < count; i++) {
            hashes[i] = hash(some[i]);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = (int) slots[hashes[i] & (slots.length - 1)] - 1;
        }
        ids.prefetch(numbers, count);
        for (int i = 0; i < count; i++) {
            numbers[i] = numberOf(some[i], hashes[i]);
        }
    }

    private int numberOf(String id, int hash) {
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> Integer.SIZE) == hash && ids.hasAt((int) slots[slot] - 1, id)) {
                return (int) slots[slot] - 1;
            }
        }
        ids.append(id);
        slots[slot] = (long) hash << Integer.SIZE | ids.size();
        if (ids.size() > slots.length / 2) {
            grow();
        }
        return ids.size() - 1;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    /** Not the string's own, which many short ids share. */
    private static int hash(String id) {
        return (int) HashCommon.mix(TextHash.of(id));
    }
}
