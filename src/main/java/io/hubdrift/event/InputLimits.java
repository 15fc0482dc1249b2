package io.hubdrift.event;

import java.time.Duration;

/**
 * The limits on the input, past which a record is rejected.
 *
 * @param idBytes the length of a node's or a graph's id, in UTF-8
 * @param recordBytes the length of a record's key and value together, or of a file's row
 * @param ahead how far a time may be ahead of the clock
 */
public record InputLimits(int idBytes, int recordBytes, int jsonDepth, int members, int graphs, Duration ahead) {
    public static final InputLimits DEFAULT = new InputLimits(1 << 10, 1 << 20, 64, 500, 1000, Duration.ofHours(1));

    /** For an event that would start a graph when there are enough. */
    public BadRecordException tooManyGraphs(String graph) {
        return BadRecordException.limit(
                BadRecordException.quote(graph) + " is one graph too many", graphs, "--max-graphs");
    }

    /** These limits, for input whose times need not be compared with the clock. */
    public InputLimits atAnyTime() {
        return new InputLimits(idBytes, recordBytes, jsonDepth, members, graphs, Duration.ofDays(4_000_000));
    }
}
