package io.hubdrift.setting.input;

import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.FileProgressListener;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.window.InMemoryEvents;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for reading a file of events or ties. */
public final class FileOptions {
    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description = "The columns in order, as in time,source,target,-. Also: weight, members, graph, op.")
    private String columns = "";

    @Option(
            names = "--skip-bad-rows",
            fallbackValue = SettingSources.ON,
            description = "Count bad rows and go on, rather than stop at the first.")
    private boolean skipBadRows;

    @Mixin
    private CsvOptions table;

    @Mixin
    private EventOptions events;

    public FileSettings settings() {
        return table.settings(
                columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)), events.format(), skipBadRows);
    }

    public TimeFormat time() {
        return events.format().time();
    }

    /** Reads a file of events onto the heap. */
    public InMemoryEvents readIntoMemory(Path file, FileProgressListener listener) {
        InMemoryEvents held = new InMemoryEvents(events.format().weights());
        try (EventFile read = EventFile.read(file, settings(), Clock.systemUTC(), listener, held::add)) {
            listener.note(read.summary());
        }
        return held;
    }
}
