package io.hubdrift.setting.input;

import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.FileProgressListener;
import io.hubdrift.file.format.FileSelection;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TextFormat;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.window.InMemoryEvents;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for reading a file of events or ties. */
@HelpGroup(HelpGroup.Heading.FILES)
public final class FileOptions {
    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description =
                    "The columns in order, as in time,source,target,-. Also: weight, members, via, end, graph, op.")
    private String columns = "";

    @Option(
            names = "--skip-bad-rows",
            fallbackValue = SettingSources.ON,
            description = "Count bad rows and go on, rather than stop at the first.")
    private boolean skipBadRows;

    @Option(
            names = "--file-format",
            paramLabel = "NAME",
            description = "csv, json, matrix or adjacency. Default: detected, as all the other formats are.")
    private @Nullable TextFormat format;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Of a workbook, by name or by number from 1.")
    private @Nullable String sheet;

    @Option(
            names = "--include",
            paramLabel = "NAME",
            split = ",",
            description = "The files to read from a folder or an archive, such as '*.csv'.")
    private List<String> include = List.of();

    @Option(
            names = "--max-unpacked-mib",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Of one file. Default: 1024, or 100 times its size if that is more.")
    private @Nullable Integer maxUnpackedMib;

    @Mixin
    private CsvOptions table;

    @Mixin
    private EventOptions events;

    public FileSettings settings() {
        return table.settings(
                columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)),
                events.format(),
                skipBadRows,
                new FileSelection(
                        format,
                        sheet,
                        new NodeIdPatterns(include),
                        maxUnpackedMib == null ? null : (long) maxUnpackedMib << 20));
    }

    public TimeFormat time() {
        return events.format().time();
    }

    /** Reads a file of events onto the heap. */
    public InMemoryEvents readIntoMemory(Path file, FileProgressListener listener) {
        InMemoryEvents held = new InMemoryEvents(events.format());
        EventFile.read(List.of(file), settings(), Clock.systemUTC(), listener, held::add)
                .close();
        return held;
    }
}
