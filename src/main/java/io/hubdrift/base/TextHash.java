package io.hubdrift.base;

/** A 64-bit hash of a text: FNV-1a over its UTF-16 units. The alert history stores it, so it must never change. */
public final class TextHash {
    private TextHash() {}

    public static long of(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}
