package io.hubdrift.cli.common;

import io.hubdrift.report.Report;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ReportCsv;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.report.render.ReportTable;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The {@code --output} flag, and the printing of results in that format. */
public final class OutputOptions {
    /** The formats that a result can be printed in. */
    public enum OutputFormat {
        TABLE,
        JSON,
        CSV
    }

    @Option(
            names = "--output",
            paramLabel = "FORMAT",
            description = "table (default), json (a document a line) or csv.")
    private OutputFormat format = OutputFormat.TABLE;

    private boolean hasPrinted;

    public OutputFormat format() {
        return format;
    }

    public void print(Report report, ZoneId zone, Terminal terminal) {
        print(report, () -> ReportJson.write(report), zone, terminal);
    }

    /** The same, for a caller that may have the report's JSON already. */
    public void print(Report report, Supplier<byte[]> json, ZoneId zone, Terminal terminal) {
        switch (format) {
            case TABLE -> terminal.print((hasPrinted ? "\n" : "") + ReportTable.render(report, terminal.width(), zone));
            case JSON -> terminal.print(line(json.get()));
            case CSV -> terminal.print((hasPrinted ? "" : ReportCsv.header()) + ReportCsv.rows(report));
        }
        hasPrinted = true;
    }

    public void print(CommandResult result, Terminal terminal) {
        terminal.print(
                switch (format) {
                    case TABLE -> result.table().table(terminal.width());
                    case JSON ->
                        result.documents().stream()
                                .map(document ->
                                        new String(ReportJson.writeValue(document), StandardCharsets.UTF_8) + "\n")
                                .collect(Collectors.joining());
                    case CSV -> result.table().csv();
                });
    }

    private static byte[] line(byte[] text) {
        byte[] line = Arrays.copyOf(text, text.length + 1);
        line[text.length] = '\n';
        return line;
    }
}
