package io.hubdrift.status.rejection;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

/**
 * Decides whether a notable share of the records is being rejected. It is stored, as JSON.
 *
 * <p>A spell begins with a rejection, and is notable once one in a hundred recent records is rejected. It ends when
 * good records have diluted it, or when enough of them have come <i>afterwards</i> to show that the cause is gone. Time
 * alone does not end it: if every record was refused, that stays true until others come.
 *
 * @param rejected those of the spell
 * @param records those of the spell, and up to a thousand before it
 * @param recentRejected like {@code recentRecords}, a count that fades over about a thousand records
 * @param notableAtMs the wall clock when a rejection last left the recent share notable
 * @param toClear how many more records must come after that to end the spell
 */
public record RejectionTrend(
        RejectionSummary rejected,
        long records,
        double recentRejected,
        double recentRecords,
        long notableAtMs,
        long toClear) {
    public static final RejectionTrend NONE = new RejectionTrend(RejectionSummary.NONE, 0, 0, 0, NEVER, 0);

    private static final double NOTABLE_SHARE = 0.01;
    private static final int RECENT_RECORDS = 1000;

    /** Records that come within this time of a rejection are of the same burst, and show nothing. */
    private static final long BURST_MS = 2000;

    /** A problem is shown for at least this long. */
    private static final long LINGER_MS = 30_000;

    public boolean showsProblem() {
        return notableAtMs != NEVER;
    }

    /** After so many more records, of which these were rejected. */
    public RejectionTrend after(long moreRecords, RejectionSummary more, long nowMs) {
        if (moreRecords == 0 && more.total() == 0) {
            return settled(nowMs);
        }
        double kept = Math.exp(-(double) moreRecords / RECENT_RECORDS);
        double nowRejected = recentRejected * kept + (double) more.total();
        double nowRecords = recentRecords * kept + (double) moreRecords;
        double share = nowRejected / Math.max(nowRejected, nowRecords);
        long inSpell = moreRecords + (rejected.total() == 0 ? Math.min(records, RECENT_RECORDS) : records);
        if (more.total() > 0 && share >= NOTABLE_SHARE) {
            // So many would have had ten more rejections among them. A few records are no basis for a high share.
            long enough = (long) Math.max(20, 10 * (nowRecords + 20) / nowRejected);
            return new RejectionTrend(rejected.plus(more), inSpell, nowRejected, nowRecords, nowMs, enough);
        }
        long left = nowMs - notableAtMs >= BURST_MS ? Math.max(0, toClear - moreRecords) : toClear;
        return new RejectionTrend(rejected.plus(more), inSpell, nowRejected, nowRecords, notableAtMs, left)
                .settled(nowMs);
    }

    private RejectionTrend settled(long nowMs) {
        boolean isDiluted = (double) rejected.total() < NOTABLE_SHARE * (double) records;
        boolean isOver = isDiluted || (toClear == 0 && nowMs - notableAtMs >= LINGER_MS);
        if (rejected.total() == 0 || !isOver) {
            return this;
        }
        return new RejectionTrend(
                RejectionSummary.NONE, records, showsProblem() ? 0 : recentRejected, recentRecords, NEVER, 0);
    }
}
