package io.hubdrift.setting;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.Refusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Names what a mistyped word probably meant. Picocli's own suggestions go by the first two letters alone. */
public final class Suggestions {
    private static final int SHOWN = 3;

    private Suggestions() {}

    public static String forUnmatched(UnmatchedArgumentException e) {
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
        return byNearness(word, known).findFirst().orElseThrow();
    }

    /** The place of a name that the user gave. If there is none, the message has the nearest. */
    public static int find(String what, String given, List<String> known) {
        String name = EventRules.normalised(given);
        int place = known.indexOf(name);
        if (place < 0) {
            String nearest =
                    byNearness(name, known).limit(SHOWN).map(Refusal::quote).collect(Collectors.joining(", "));
            throw new BadInputException(
                    Refusal.quote(name) + " is no " + what + (known.isEmpty() ? "" : "; the nearest are " + nearest));
        }
        return place;
    }

    private static Stream<String> byNearness(String word, Collection<String> known) {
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
