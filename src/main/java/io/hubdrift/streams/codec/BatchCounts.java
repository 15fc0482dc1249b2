package io.hubdrift.streams.codec;

import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.store.codec.BinaryWriter;

/**
 * The counts of the records that a collector has read since its last batch.
 *
 * @param records all but the watermarks
 * @param lowestEventMs the lowest time of the events that it passes on, or {@link Long#MAX_VALUE}
 */
public record BatchCounts(long records, long ignored, long lowestEventMs, RejectionSummary rejected) {
    public static final BatchCounts NONE = new BatchCounts(0, 0, Long.MAX_VALUE, RejectionSummary.NONE);

    public BatchCounts withEvent(long timeMs) {
        return new BatchCounts(records + 1, ignored, Math.min(lowestEventMs, timeMs), rejected);
    }

    public BatchCounts withIgnored() {
        return new BatchCounts(records + 1, ignored + 1, lowestEventMs, rejected);
    }

    /** With one more record, which this summary has along with the earlier ones. */
    public BatchCounts withRejected(RejectionSummary all) {
        return new BatchCounts(records + 1, ignored, lowestEventMs, all);
    }

    BatchCounts withoutInput() {
        return new BatchCounts(records, ignored, lowestEventMs, rejected.withoutInput());
    }

    public void write(BinaryWriter out) {
        out.varint(records).varint(ignored).int64(lowestEventMs).flag(rejected.total() > 0);
        if (rejected.total() > 0) {
            out.json(rejected);
        }
    }

    /** Version 1 counted nothing. */
    public static BatchCounts read(BinaryReader in) {
        return in.version() == 1
                ? NONE
                : new BatchCounts(
                        in.varint(),
                        in.varint(),
                        in.int64(),
                        in.flag() ? in.json(RejectionSummary.class) : RejectionSummary.NONE);
    }
}
