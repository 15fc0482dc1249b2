package io.hubdrift.setting.input;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Quotations;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.NodeIds;
import io.hubdrift.event.WeightMode;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.time.DateOrder;
import io.hubdrift.event.time.EpochUnit;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.people.DirectoryFiles;
import io.hubdrift.people.DirectorySource;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.window.TimeSpan;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for reading an event from a topic or a file, with the limits on it. */
@HelpGroup(HelpGroup.Heading.FIELDS)
public final class EventOptions {
    @Mixin
    private FieldOptions fields;

    @Mixin
    private TieKindOption tieKind;

    @Option(
            names = "--exclude",
            paramLabel = "ID",
            split = ",",
            description = "Ids to keep out of the graph, such as 'noreply@*,*[bot]'.")
    private List<String> exclude = List.of();

    @Option(
            names = "--ignore-case",
            fallbackValue = SettingSources.ON,
            description = "Put every node's id in lower case, so that Ana and ana are one.")
    private boolean ignoreCase;

    @Option(
            names = "--weights",
            paramLabel = "HOW",
            description = "sum (default) adds up a tie's weights, count its events; binary makes every tie 1.")
    private WeightMode weights = WeightMode.SUM;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Of the calendar, and of times without an offset, as in Europe/Copenhagen. Default: UTC.")
    private ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "Of a time that is a bare number: s, ms, us, ns or year. Default: by its size.")
    private EpochUnit timeUnit = EpochUnit.AUTO;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "Of a date such as 03/04/2026: dmy or mdy.")
    private DateOrder dateOrder = DateOrder.AUTO;

    @Option(
            names = "--max-ahead",
            paramLabel = "LENGTH",
            defaultValue = "1h",
            description = "How far a time may be ahead of the clock. Default: 1h.")
    private TimeSpan maxAhead;

    @Option(
            names = "--max-members",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "In one event. Default: 500.")
    private int maxMembers = InputLimits.DEFAULT.members();

    @Option(
            names = "--max-graphs",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 1000.")
    private int maxGraphs = InputLimits.DEFAULT.graphs();

    @Option(
            names = "--max-id-bytes",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 1024.")
    private int maxIdBytes = InputLimits.DEFAULT.idBytes();

    @Option(
            names = "--max-record-bytes",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Of a record or a row. Default: 1048576.")
    private int maxRecordBytes = InputLimits.DEFAULT.recordBytes();

    @Option(
            names = "--max-json-depth",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 64.")
    private int maxJsonDepth = InputLimits.DEFAULT.jsonDepth();

    @Option(
            names = "--people",
            paramLabel = "FILE",
            description = "A table of ids, names, aliases and attributes, or a .mailmap. Give it again for more.")
    private List<Path> people = List.of();

    @Option(
            names = "--group-by",
            paramLabel = "ATTRIBUTE",
            split = ",",
            description = "Also rank the groups of a column of --people, such as team; or of domain.")
    private List<String> groupBy = List.of();

    @Mixin
    private PseudonymKeyOption key;

    private @Nullable EventFormat settled;

    /** The first call reads the directory. */
    public EventFormat format() {
        if (settled == null) {
            settled = format(key.privacy(attributes()));
        }
        return settled;
    }

    EventFormat format(Privacy privacy) {
        EventFormat format = new EventFormat(
                fields.map(),
                new TimeFormat(timeUnit, dateOrder, zone),
                weights,
                new InputLimits(maxIdBytes, maxRecordBytes, maxJsonDepth, maxMembers, maxGraphs, maxAhead.duration()),
                new NodeIdPatterns(exclude),
                tieKind.value());
        People strangers = new People(People.NONE.source(), List.of(), ignoreCase, Privacy.NONE);
        try {
            DirectorySource directory = people.isEmpty() && groupBy.isEmpty()
                    ? strangers.source()
                    : new DirectoryFiles(people, format.with(strangers), attributes());
            return format.with(new People(directory, attributes(), ignoreCase, privacy).with(privacy));
        } catch (BadInputException e) {
            throw privacy.hidesInput()
                    ? new BadInputException(Quotations.eachHidden(String.valueOf(e.getMessage())))
                    : e;
        }
    }

    private List<String> attributes() {
        return groupBy.stream().map(NodeIds::normalised).distinct().toList();
    }

    /** The time that a setting gives. */
    public static long timeMs(String flag, String time, TimeFormat format) {
        try {
            return format.parse(unambiguous(flag, time, format));
        } catch (BadRecordException badRecord) {
            throw new BadInputException(flag + ": " + badRecord.reason(), badRecord);
        }
    }

    /** Gives back the time of a setting, unless it is four digits that could be a year or seconds. */
    public static String unambiguous(String flag, String time, TimeFormat format) {
        if (time.matches("\\d{4}") && format.unit() == EpochUnit.AUTO) {
            throw new BadInputException(
                    flag + " " + time + " may be a year or seconds; write " + time + "-01-01, or give --time-unit");
        }
        return time;
    }
}
