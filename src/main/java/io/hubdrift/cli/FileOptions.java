package io.hubdrift.cli;

import io.hubdrift.event.BadInputException;
import io.hubdrift.file.DecimalMark;
import io.hubdrift.file.Delimiter;
import io.hubdrift.file.FileSettings;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to take a file to be, where it does not say so itself. */
final class FileOptions {
    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description = "The columns in order, as in time,source,target,-. Also: weight, members, graph, op.")
    private String columns = "";

    @Option(
            names = "--skip-bad-rows",
            fallbackValue = Settings.ON,
            description = "Count bad rows and go on, rather than stop at the first.")
    private boolean skipBadRows;

    @Option(names = "--delimiter", paramLabel = "NAME", description = "tab, semicolon, comma, pipe or space.")
    private @Nullable Delimiter delimiter;

    @Option(
            names = "--header",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether the first row names the columns.")
    private @Nullable Boolean header;

    @Option(
            names = "--comments",
            paramLabel = "MARKS",
            description = "The characters that start a comment line, or 'none'.")
    private @Nullable String comments;

    @Option(names = "--decimal", paramLabel = "NAME", description = "The decimal mark: point or comma.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250. Default: detected.")
    private @Nullable String encoding;

    @Mixin
    private EventOptions events;

    FileSettings settings() {
        return new FileSettings(
                charset(),
                delimiter,
                header,
                columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)),
                "none".equals(comments) ? "" : comments,
                decimal,
                events.format(),
                skipBadRows);
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--encoding '" + encoding + "' is not one that Java knows", e);
        }
    }
}
