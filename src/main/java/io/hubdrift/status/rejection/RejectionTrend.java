package io.hubdrift.status.rejection;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import org.jspecify.annotations.Nullable;

/**
 * Decides whether a notable share of the records is being rejected. It is stored, as JSON.
 *
 * <p>A spell begins with a rejection, and is notable once one in a hundred recent records is rejected, or rejections
 * keep coming, however few. It ends when good records have diluted a single burst, or when enough of them have come
 * <i>afterwards</i> to show that the cause is gone. Time alone does not end it: if every record was refused, that stays
 * true until others come.
 *
 * @param rejected those of the spell
 * @param records those of the spell, and up to a thousand before it
 * @param recentRejected like {@code recentRecords}, a count that fades over about a thousand records
 * @param notableAtMs the wall clock when a rejection last left the recent share notable
 * @param toClear how many more records must come after that to end the spell
 * @param trickle absent if release 1.1.0 wrote it
 */
public record RejectionTrend(
        RejectionSummary rejected,
        long records,
        double recentRejected,
        double recentRecords,
        long notableAtMs,
        long toClear,
        @Nullable Trickle trickle) {
    public static final RejectionTrend NONE = new RejectionTrend(RejectionSummary.NONE, 0, 0, 0, NEVER, 0, null);

    private static final double NOTABLE_SHARE = 0.01;
    private static final int RECENT_RECORDS = 1000;

    /** Records that come within this time of a rejection are of the same burst, and show nothing. */
    private static final long BURST_MS = 2000;

    /** A problem is shown for at least this long. */
    private static final long LINGER_MS = 30_000;

    /** So many bursts of rejections, each within an hour of the last, are a steady trickle. */
    private static final int STEADY_BURSTS = 5;

    private static final long BURSTS_APART_MS = 3_600_000;

    /** The bursts of rejections in a row, and the wall clock when the last began. */
    public record Trickle(int bursts, long lastAtMs) {}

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
        Trickle bursts = more.total() > 0 ? trickleAt(nowMs) : trickle;
        // A flood is not held against the many good records that have come since an earlier stray one.
        boolean isNew = rejected.total() == 0
                || (!showsProblem()
                        && more.total() > 0
                        && (hasPaused(nowMs) || (share >= NOTABLE_SHARE && records > 2 * RECENT_RECORDS)));
        long inSpell = moreRecords + (isNew ? Math.min(records, RECENT_RECORDS) : records);
        RejectionSummary all = isNew ? more : rejected.plus(more);
        if (more.total() > 0 && (share >= NOTABLE_SHARE || isSteady(bursts))) {
            // So many would have had ten more rejections among them. A few records are no basis for a high share.
            long enough = (long) Math.max(20, 10 * (nowRecords + 20) / nowRejected);
            enough = share >= NOTABLE_SHARE ? enough : Math.max(enough, 10 * inSpell / all.total());
            return new RejectionTrend(all, inSpell, nowRejected, nowRecords, nowMs, enough, bursts);
        }
        long left = nowMs - notableAtMs >= BURST_MS ? Math.max(0, toClear - moreRecords) : toClear;
        return new RejectionTrend(all, inSpell, nowRejected, nowRecords, notableAtMs, left, bursts).settled(nowMs);
    }

    public RejectionTrend withoutInput() {
        return new RejectionTrend(
                rejected.withoutInput(), records, recentRejected, recentRecords, notableAtMs, toClear, trickle);
    }

    private Trickle trickleAt(long nowMs) {
        if (trickle == null || hasPaused(nowMs)) {
            return new Trickle(1, nowMs);
        }
        return nowMs - trickle.lastAtMs() < BURST_MS
                ? trickle
                : new Trickle(Math.min(STEADY_BURSTS, trickle.bursts() + 1), nowMs);
    }

    private boolean hasPaused(long nowMs) {
        return trickle == null || nowMs - trickle.lastAtMs() > BURSTS_APART_MS;
    }

    private static boolean isSteady(@Nullable Trickle bursts) {
        return bursts != null && bursts.bursts() == STEADY_BURSTS;
    }

    private RejectionTrend settled(long nowMs) {
        boolean isDiluted = (double) rejected.total() < NOTABLE_SHARE * (double) records
                && recentRejected < NOTABLE_SHARE / 2 * recentRecords
                && !isSteady(trickle);
        boolean hasStopped = toClear == 0 && nowMs - notableAtMs >= LINGER_MS;
        if (!showsProblem() || !(isDiluted || hasStopped)) {
            return this;
        }
        return new RejectionTrend(
                RejectionSummary.NONE, records, 0, recentRecords, NEVER, 0, hasStopped ? null : trickle);
    }
}
