package io.hubdrift.status;

import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.status.rejection.RejectionTrend;

/**
 * The counts of used, ignored and rejected records that one assembler answers for, since the application's state was
 * made. It is stored, as JSON, in the transaction that counts them, so each record is counted once.
 *
 * @param refusedTrend of the records that are malformed, from the future or past a limit
 */
public record RecordCounts(
        long used,
        long ignored,
        ServiceStatus.RejectedTotals rejected,
        RejectionTrend refusedTrend,
        RejectionTrend lateTrend) {
    public static final RecordCounts NONE = new RecordCounts(
            0, 0, new ServiceStatus.RejectedTotals(0, 0, 0, 0), RejectionTrend.NONE, RejectionTrend.NONE);

    /** With no piece of the input in the reasons for its rejections. */
    public RecordCounts withoutInput() {
        return new RecordCounts(used, ignored, rejected, refusedTrend.withoutInput(), lateTrend);
    }

    /**
     * After a batch.
     *
     * @param records how many records the batch's partition had, whoever answers for them
     */
    public RecordCounts after(long records, long moreUsed, long moreIgnored, RejectionSummary more, long nowMs) {
        return new RecordCounts(
                used + moreUsed,
                ignored + moreIgnored,
                new ServiceStatus.RejectedTotals(
                        rejected.late() + more.late().count(),
                        rejected.malformed() + more.malformed(),
                        rejected.future() + more.future(),
                        rejected.limit() + more.limit()),
                refusedTrend.after(records, more.withoutLate(), nowMs),
                lateTrend.after(records, RejectionSummary.of(more.late()), nowMs));
    }
}
