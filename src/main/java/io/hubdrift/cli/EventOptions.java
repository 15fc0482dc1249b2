package io.hubdrift.cli;

import io.hubdrift.event.DateOrder;
import io.hubdrift.event.EpochUnit;
import io.hubdrift.event.Limits;
import io.hubdrift.event.TimeFormat;
import io.hubdrift.window.Span;
import picocli.CommandLine.Option;

/** How to read an event, from a topic or a file, and the most that it may ask for. */
final class EventOptions {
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
    private Span maxAhead;

    @Option(
            names = "--max-members",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "In one event. Default: 500.")
    private int maxMembers = Limits.DEFAULT.members();

    @Option(
            names = "--max-graphs",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 1000.")
    private int maxGraphs = Limits.DEFAULT.graphs();

    @Option(
            names = "--max-id-bytes",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 1024.")
    private int maxIdBytes = Limits.DEFAULT.idBytes();

    @Option(
            names = "--max-record-bytes",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Of a record or a row. Default: 1048576.")
    private int maxRecordBytes = Limits.DEFAULT.recordBytes();

    @Option(
            names = "--max-json-depth",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "Default: 64.")
    private int maxJsonDepth = Limits.DEFAULT.jsonDepth();

    TimeFormat timeFormat() {
        return new TimeFormat(timeUnit, dateOrder);
    }

    Limits limits() {
        return new Limits(maxIdBytes, maxRecordBytes, maxJsonDepth, maxMembers, maxGraphs, maxAhead.duration());
    }
}
