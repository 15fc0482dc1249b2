package io.hubdrift.status;

import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders the status as {@code hubdrift status} prints it. */
public final class StatusText {
    private static final int LABEL_WIDTH = 13;

    private StatusText() {}

    public static String of(ServiceStatus status, int width) {
        ServiceStatus.RejectedTotals rejected = status.records().rejected();
        List<String> causes = new ArrayList<>();
        add(causes, rejected.late(), "late");
        add(causes, rejected.malformed(), "malformed");
        add(causes, rejected.future(), "from the future");
        add(causes, rejected.limit(), "past a limit");
        String records = Phrases.number(status.records().used()) + " used, "
                + Phrases.number(status.records().ignored()) + " ignored, " + Phrases.number(rejected.total())
                + " rejected" + (causes.isEmpty() ? "" : " (" + String.join(", ", causes) + ")");
        StringBuilder text = new StringBuilder()
                .append(row("Records", records, width))
                .append(row("Event time", time("", status.clock(), "Not known yet"), width))
                .append(row(
                        "Next report",
                        time("The window to ", status.nextReport().windowEnd(), "None is due"),
                        width))
                .append(row("", status.nextReport().waitingFor(), width))
                .append(row(
                        "Problems",
                        status.problems().isEmpty()
                                ? "None"
                                : "" + status.problems().size(),
                        width));
        for (Problem problem : status.problems()) {
            text.append("\n")
                    .append(TerminalText.visible(problem.code()))
                    .append("\n  ")
                    .append(wrapped(problem.message(), 2, width));
        }
        return text.toString();
    }

    private static void add(List<String> causes, long count, String cause) {
        if (count > 0) {
            causes.add(Phrases.number(count) + " " + cause);
        }
    }

    private static String time(String before, @Nullable Instant time, String otherwise) {
        return time == null ? otherwise : before + Phrases.time(time.toEpochMilli(), ZoneOffset.UTC);
    }

    private static String row(String label, String text, int width) {
        return label + " ".repeat(LABEL_WIDTH - label.length()) + wrapped(text, LABEL_WIDTH, width);
    }

    /** A flag stays on one line with its value, and a command with its flags, so that they can be copied. */
    private static String wrapped(String text, int indent, int width) {
        StringBuilder lines = new StringBuilder();
        int column = indent;
        for (String word : TerminalText.visible(text).split("(?<!--[a-z-]{1,20}|hubdrift|send) ", -1)) {
            if (column > indent) {
                boolean fits = column + 1 + word.length() <= width;
                lines.append(fits ? " " : "\n" + " ".repeat(indent));
                column = fits ? column + 1 : indent;
            }
            lines.append(word);
            column += word.length();
        }
        return lines + "\n";
    }
}
