package io.hubdrift.setting;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.NearestNames;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.NodeIds;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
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

    public static String nearest(String word, Collection<String> known) {
        return NearestNames.of(word, known).findFirst().orElseThrow();
    }

    /** The place of a name that the user gave. If there is none, the message has the nearest. */
    public static int find(String what, String given, List<String> known) {
        String name = NodeIds.normalised(given);
        int place = known.indexOf(name);
        if (place < 0) {
            String nearest = NearestNames.of(name, known)
                    .limit(SHOWN)
                    .map(BadRecordException::quote)
                    .collect(Collectors.joining(", "));
            throw new BadInputException(BadRecordException.quote(name) + " is no " + what
                    + (known.isEmpty() ? "" : "; the nearest are " + nearest));
        }
        return place;
    }
}
