package io.hubdrift.people;

import io.hubdrift.base.TextHash;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The list of those who have been erased. It can say whether an id is on it, but not which ids are: an <i>entry</i> is
 * a salt, a colon, and the SHA-256 of that salt and an id. Mail addresses match in any case. It never changes.
 */
public final class ErasedIds {
    public static final ErasedIds NONE = new ErasedIds(Set.of());

    private final SortedSet<String> entries;
    private final List<String> salts;
    private final long fingerprint;
    private final RecentIds<Boolean> recent = new RecentIds<>(this::isListed);

    public ErasedIds(Collection<String> entries) {
        this.entries = Collections.unmodifiableSortedSet(new TreeSet<>(entries));
        salts = this.entries.stream()
                .map(entry -> entry.split(":", 2)[0])
                .distinct()
                .toList();
        fingerprint = entries.isEmpty() ? 0 : TextHash.of(String.join(" ", this.entries));
    }

    public SortedSet<String> entries() {
        return entries;
    }

    public boolean isEmpty() {
        return salts.isEmpty();
    }

    public boolean contains(String id) {
        return !isEmpty() && recent.get(id);
    }

    /**
     * Tells the erased among the nodes of a graph. A group is named after a person if it comes from a column such as
     * {@code manager}, but a number there is more likely a department's.
     */
    public Predicate<String> among(boolean areGroups) {
        return node -> (!areGroups || Directory.mayBeAnId(node)) && contains(node);
    }

    /** A list of only these ids. It has this one's salt, so that both together still take one hash for each look-up. */
    public ErasedIds listOf(Collection<String> ids) {
        String salt = isEmpty() ? UUID.randomUUID().toString() : salts.get(0);
        return new ErasedIds(ids.stream().map(id -> entry(salt, id)).toList());
    }

    public ErasedIds plus(ErasedIds others) {
        return others.isEmpty()
                ? this
                : new ErasedIds(
                        Stream.concat(entries.stream(), others.entries.stream()).toList());
    }

    /** The same for equal lists, and 0 for an empty one. */
    public long fingerprint() {
        return fingerprint;
    }

    private boolean isListed(String id) {
        return salts.stream().anyMatch(salt -> entries.contains(entry(salt, id)));
    }

    private static String entry(String salt, String id) {
        return salt + ":" + DigestUtils.sha256Hex(salt + Directory.lookedUpAs(id));
    }
}
