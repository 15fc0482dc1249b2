package io.hubdrift.setting.input;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.format.FileSelection;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.setting.HelpGroup;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a table is written, where that cannot be detected. */
@HelpGroup(HelpGroup.Heading.FILES)
public final class CsvOptions {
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

    @Option(
            names = "--quotes",
            paramLabel = "KIND",
            description = "double (default), or none if a quote is text like any other.")
    private @Nullable Quotes quotes;

    @Option(names = "--decimal", paramLabel = "NAME", description = "The decimal mark: point or comma.")
    private @Nullable DecimalMark decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250. Default: detected.")
    private @Nullable String encoding;

    /** What encloses a cell. */
    private enum Quotes {
        DOUBLE,
        NONE
    }

    /** For a table that is not of events. */
    public FileSettings settings() {
        return settings(List.of(), EventFormat.DEFAULT, false, FileSelection.AUTO);
    }

    public FileSettings settings(
            List<String> columns, EventFormat format, boolean skipBadRows, FileSelection selection) {
        return new FileSettings(
                charset(),
                delimiter,
                quotes == null ? null : quotes == Quotes.DOUBLE,
                header,
                columns,
                "none".equals(comments) ? "" : comments,
                decimal,
                format,
                skipBadRows,
                selection);
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--encoding '" + encoding + "' is not one that Java knows", e);
        }
    }
}
