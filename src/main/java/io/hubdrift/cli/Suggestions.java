package io.hubdrift.cli;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Names what a mistyped word probably meant. Picocli's own suggestions go by the first two letters alone. */
final class Suggestions {
    private Suggestions() {}

    static String forUnmatched(UnmatchedArgumentException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String word = e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0).split("=", 2)[0];
        if (word.startsWith("-") && word.length() > 1) {
            return "unknown option " + word + "; the nearest is "
                    + nearest(word, command.optionsMap().keySet());
        }
        return command.subcommands().isEmpty()
                ? "unexpected argument '" + word + "'"
                : "unknown command '" + word + "'; the nearest is "
                        + nearest(word, command.subcommands().keySet());
    }

    static String nearest(String word, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingDouble(
                                (String name) -> (double) edits(word, name) / Math.max(word.length(), name.length()))
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow();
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
