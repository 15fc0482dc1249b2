package io.hubdrift.event;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A list of node ids and wildcard patterns, as given to {@code --watch}, {@code --ignore} and {@code --exclude}. A
 * {@code *} stands for any text, and nothing else is special: {@code *[bot]}.
 */
public final class NodeIdPatterns {
    public static final NodeIdPatterns EMPTY = new NodeIdPatterns(List.of());

    private final Set<String> ids = new HashSet<>();
    private final List<String[]> patterns = new ArrayList<>();

    public NodeIdPatterns(List<String> entries) {
        for (String entry : entries) {
            String id = NodeIds.normalised(entry);
            if (id.contains("*")) {
                patterns.add(id.split("\\*", -1));
            } else {
                ids.add(id);
            }
        }
    }

    public boolean isEmpty() {
        return ids.isEmpty() && patterns.isEmpty();
    }

    public boolean contains(String id) {
        return ids.contains(id) || (!patterns.isEmpty() && patterns.stream().anyMatch(pieces -> matches(pieces, id)));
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
