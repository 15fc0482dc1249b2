package io.hubdrift.event;

import io.hubdrift.people.Directory;
import io.hubdrift.people.People;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of node ids and wildcard patterns, as given to {@code --watch}, {@code --ignore} and {@code --exclude}. A
 * {@code *} stands for any text, and nothing else is special: {@code *[bot]}.
 */
public final class NodeIdPatterns {
    public static final NodeIdPatterns EMPTY = new NodeIdPatterns(List.of());

    private final Set<String> ids;
    private final List<String[]> patterns;
    private final People people;
    private volatile @Nullable Resolved resolved;

    /** The ids as one version of the directory has them. */
    private record Resolved(long fingerprint, Set<String> ids) {}

    private NodeIdPatterns(Set<String> ids, List<String[]> patterns, People people) {
        this.ids = ids;
        this.patterns = patterns;
        this.people = people;
    }

    public NodeIdPatterns(List<String> entries) {
        this(new HashSet<>(), new ArrayList<>(), People.NONE);
        for (String entry : entries) {
            String id = NodeIds.normalised(entry);
            if (id.contains("*")) {
                patterns.add(id.split("\\*", -1));
            } else {
                ids.add(id);
            }
            // The addresses in a file are read in lower case.
            String lower = id.indexOf('@') > 0 ? id.toLowerCase(Locale.ROOT) : id;
            if (!lower.equals(id) && id.contains("*")) {
                patterns.add(lower.split("\\*", -1));
            } else if (!lower.equals(id)) {
                ids.add(lower);
            }
        }
    }

    /** The same, where an id may be any alias, and matches the pseudonym too. A pattern goes by the real id alone. */
    public NodeIdPatterns knowing(People known) {
        return new NodeIdPatterns(
                ids.stream().map(known::folded).collect(Collectors.toSet()),
                patterns.stream()
                        .map(pieces -> Stream.of(pieces).map(known::folded).toArray(String[]::new))
                        .toList(),
                known);
    }

    public boolean isEmpty() {
        return ids.isEmpty() && patterns.isEmpty();
    }

    public boolean contains(String id) {
        return (!ids.isEmpty() && resolvedIds().contains(id))
                || (!patterns.isEmpty() && patterns.stream().anyMatch(pieces -> fits(pieces, id)));
    }

    /** Whether it has a pattern other than a lone {@code *}. Such a pattern needs real ids. */
    public boolean hasPatterns() {
        return !patterns.stream().allMatch(NodeIdPatterns::isAnything);
    }

    private boolean fits(String[] pieces, String id) {
        return people.privacy().isPseudonym(id) ? isAnything(pieces) : matches(pieces, id);
    }

    private static boolean isAnything(String[] pieces) {
        return Stream.of(pieces).allMatch(String::isEmpty);
    }

    private Set<String> resolvedIds() {
        Directory directory = people.directory();
        Resolved last = resolved;
        if (last == null || last.fingerprint() != directory.fingerprint()) {
            last = new Resolved(
                    directory.fingerprint(),
                    ids.stream()
                            .flatMap(id -> Stream.of(id, people.personOf(id), people.nodeOf(id)))
                            .collect(Collectors.toSet()));
            resolved = last;
        }
        return last.ids();
    }

    private static boolean matches(String[] pieces, String id) {
        int position = id.startsWith(pieces[0]) ? pieces[0].length() : -1;
        for (int i = 1; i < pieces.length - 1 && position >= 0; i++) {
            int found = id.indexOf(pieces[i], position);
            position = found < 0 ? -1 : found + pieces[i].length();
        }
        String last = pieces[pieces.length - 1];
        return position >= 0 && id.endsWith(last) && id.length() - last.length() >= position;
    }
}
