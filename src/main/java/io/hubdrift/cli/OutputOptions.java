package io.hubdrift.cli;

import io.hubdrift.report.Report;
import io.hubdrift.report.ReportCsv;
import io.hubdrift.report.ReportJson;
import io.hubdrift.report.ReportTable;
import io.hubdrift.report.Result;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** Prints results in the form that was asked for. */
final class OutputOptions {
    /** The forms. */
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Option(
            names = "--output",
            paramLabel = "FORMAT",
            description = "table (default), json (a document a line) or csv.")
    private Format format = Format.TABLE;

    private boolean hasPrinted;

    Format format() {
        return format;
    }

    void print(Report report, ZoneId zone, Terminal terminal) {
        terminal.print(
                switch (format) {
                    case TABLE -> (hasPrinted ? "\n" : "") + new ReportTable(terminal.width(), zone).render(report);
                    case JSON -> new String(ReportJson.write(report), StandardCharsets.UTF_8) + "\n";
                    case CSV -> (hasPrinted ? "" : ReportCsv.header()) + ReportCsv.rows(report);
                });
        hasPrinted = true;
    }

    void print(Result result, Terminal terminal) {
        terminal.print(
                switch (format) {
                    case TABLE -> result.sheet().table(terminal.width());
                    case JSON ->
                        result.documents().stream()
                                .map(document ->
                                        new String(ReportJson.writeValue(document), StandardCharsets.UTF_8) + "\n")
                                .collect(Collectors.joining());
                    case CSV -> result.sheet().csv();
                });
    }
}
