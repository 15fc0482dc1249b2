package io.hubdrift.graph;

import io.hubdrift.base.Prefetch;
import io.hubdrift.base.TooCostlyException;
import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of ids, held end to end in one array. As strings they would take three times the heap, and the garbage
 * collector would trace every one. It only grows, and not once a snapshot has it.
 */
final class PackedIds extends AbstractList<String> implements RandomAccess {
    private char[] chars;
    private int[] starts;
    private int size;

    PackedIds(int expectedIds, int expectedChars) {
        starts = new int[expectedIds + 1];
        chars = new char[expectedChars];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int index) {
        return new String(chars, starts[Objects.checkIndex(index, size)], length(index));
    }

    int charCount() {
        return starts[size];
    }

    void append(String id) {
        int start = reserve(id.length());
        id.getChars(0, id.length(), chars, start);
    }

    void append(PackedIds others, int index) {
        int start = reserve(others.length(index));
        System.arraycopy(others.chars, others.starts[index], chars, start, others.length(index));
    }

    boolean hasAt(int index, String id) {
        boolean isSame = length(index) == id.length();
        for (int i = 0; isSame && i < id.length(); i++) {
            isSame = chars[starts[index] + i] == id.charAt(i);
        }
        return isSame;
    }

    /** Compares one of these with one of some others, as {@link Snapshot#compareIds} does. */
    int compare(int index, PackedIds others, int otherIndex) {
        int start = starts[index];
        int otherStart = others.starts[otherIndex];
        for (int i = 0, common = Math.min(length(index), others.length(otherIndex)); i < common; i++) {
            if (chars[start + i] != others.chars[otherStart + i]) {
                return Integer.compare(
                        Character.codePointAt(chars, start + i, starts[index + 1]),
                        Character.codePointAt(others.chars, otherStart + i, others.starts[otherIndex + 1]));
            }
        }
        return Integer.compare(length(index), others.length(otherIndex));
    }

    /** The ids at some places, in that order. */
    PackedIds select(int[] indexes) {
        PackedIds selected = new PackedIds(indexes.length, charCount());
        for (int index : indexes) {
            selected.append(this, index);
        }
        return selected;
    }

    /** See {@link Prefetch}. Places that are not in the list are passed over. */
    void prefetch(int[] indexes, int count) {
        long sum = 0;
        for (int i = 0; i < count && chars.length > 0; i++) {
            sum += chars[Math.min(starts[Math.max(0, indexes[i])], chars.length - 1)];
        }
        Prefetch.keep(sum);
    }

    private int length(int index) {
        return starts[index + 1] - starts[index];
    }

    /** Adds an id of this length, and says where its characters go. */
    private int reserve(int length) {
        int start = charCount();
        if ((long) start + length > it.unimi.dsi.fastutil.Arrays.MAX_ARRAY_SIZE) {
            throw new TooCostlyException("its ids have more than two billion characters in all");
        }
        chars = CharArrays.grow(chars, start + length);
        starts = IntArrays.grow(starts, size + 2);
        starts[++size] = start + length;
        return start;
    }
}
