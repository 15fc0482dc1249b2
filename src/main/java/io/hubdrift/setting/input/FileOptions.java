package io.hubdrift.setting.input;

import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.FileProgressListener;
import io.hubdrift.file.format.FileSelection;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.GitTie;
import io.hubdrift.file.format.IdSpelling;
import io.hubdrift.file.format.MailTie;
import io.hubdrift.file.format.TextFormat;
import io.hubdrift.people.Privacy;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.window.InMemoryEvents;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

    @Option(
            names = "--records-field",
            paramLabel = "PLACE",
            description = "The list of records inside a JSON document, as in /messages or /chats/*/messages.")
    private @Nullable String records;

    @Option(
            names = "--git-ties",
            paramLabel = "KIND",
            split = ",",
            description = "Whom a commit ties its author to: committer, trailers, files. Default: all.")
    private List<GitTie> gitTies = List.of();

    @Option(
            names = "--mail-ties",
            paramLabel = "KIND",
            description = "recipients or replies. Default: replies where a message has no recipients.")
    private @Nullable MailTie mailTies;

    @Option(
            names = "--id-spelling",
            paramLabel = "HOW",
            description = "Of addresses and numbers: plain (default), exact, or mixed (the default of send).")
    private @Nullable IdSpelling spelling;

    @Mixin
    private CsvOptions table;

    @Mixin
    private EventOptions events;

    public FileSettings settings() {
        return settings(IdSpelling.PLAIN);
    }

    /** Takes the spelling of ids that holds unless the user gives one. */
    public FileSettings settings(IdSpelling usual) {
        return settings(usual, events.format());
    }

    private FileSettings settings(IdSpelling usual, EventFormat eventFormat) {
        return table.settings(
                columns.isEmpty() ? List.of() : List.of(columns.split(",", -1)),
                eventFormat,
                skipBadRows,
                new FileSelection(
                        format,
                        sheet,
                        new NodeIdPatterns(include),
                        maxUnpackedMib == null ? null : (long) maxUnpackedMib << 20,
                        records,
                        gitTies.isEmpty() ? Set.of(GitTie.values()) : Set.copyOf(gitTies),
                        mailTies,
                        Objects.requireNonNullElse(spelling, usual)));
    }

    /** For work on the directory itself, to which a key does not apply. */
    public FileSettings settingsWithRealIds() {
        return settings(IdSpelling.PLAIN, events.format(Privacy.NONE));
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
