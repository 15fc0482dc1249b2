package io.hubdrift.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Orders names by how likely a mistyped word is to have meant them. */
public final class NearestNames {
    private NearestNames() {}

    public static Stream<String> of(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .map(name -> Map.entry(
                        name,
                        (double) edits(lower, name.toLowerCase(Locale.ROOT)) / Math.max(word.length(), name.length())))
                .sorted(Map.Entry.<String, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey);
    }

    /** The Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replacing = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replacing, 1 + Math.min(row[j], diagonal));
            }
        }
        return row[to.length()];
    }
}
