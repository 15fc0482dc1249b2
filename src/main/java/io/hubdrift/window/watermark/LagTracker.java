package io.hubdrift.window.watermark;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import io.hubdrift.window.watermark.PartitionLag.Outage;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Compares a task's position in one partition with the end offsets that the broker gives twice a second. That tells up
 * to which moment all has been read, and whether the partition is idle.
 *
 * <p>A gap in the broker's answers is an outage, whether the broker was away or this process was stopped or frozen.
 * Silence is counted afresh after it. Rejected and ignored records do not break the silence.
 */
public final class LagTracker {
    /** Stands for the position of a task that has read nothing since it started. */
    public static final long UNKNOWN_POSITION = -1;

    private static final long OUTAGE_MS = 3000;
    private static final long MIN_RECOVERY_MS = Duration.ofMinutes(1).toMillis();
    private static final long MAX_RECOVERY_MS = Duration.ofMinutes(10).toMillis();
    private static final int MAX_UNREACHED = 1000;

    private final long idleTimeoutMs;

    /** Oldest first. */
    private final Deque<EndOffset> unreached = new ArrayDeque<>();

    private long position = UNKNOWN_POSITION;
    private long answeredAtMs = NEVER;
    private long caughtUpAtMs = NEVER;
    private long silentSinceMs;
    private long movedAtMs;
    private Outage outage = Outage.NONE;

    /**
     * A partition's end offset at one time. Every record that was written before {@code atMs} lies below the offset.
     */
    public record EndOffset(long atMs, long offset) {}

    /** Starts to track a partition of which a former task last read an event at that time, or never. */
    public LagTracker(EventTimeSettings timeSettings, long lastArrivalMs, long nowMs) {
        idleTimeoutMs = timeSettings.idleTimeout().toMillis();
        silentSinceMs = nowMs;
        movedAtMs = nowMs;
        if (lastArrivalMs != NEVER) {
            onOutage(lastArrivalMs, nowMs);
        }
    }

    /** The next offset to read. */
    public long position() {
        return position;
    }

    /** The latest end offset, or -1 if the position has reached it. */
    public long lastEndOffset() {
        return unreached.isEmpty() ? -1 : unreached.getLast().offset();
    }

    /** Notes that no record is left to read below this offset. */
    public void advanceTo(long offset, long nowMs) {
        if (offset > position) {
            position = offset;
            movedAtMs = nowMs;
        }
    }

    /** Notes an event or a watermark. */
    public void onMessage(long nowMs) {
        silentSinceMs = nowMs;
    }

    public void onEndOffset(EndOffset end, long nowMs) {
        if (end.atMs() <= answeredAtMs) {
            return;
        }
        if (answeredAtMs == NEVER) {
            silentSinceMs = Math.max(silentSinceMs, end.atMs());
        } else if (end.atMs() - answeredAtMs > OUTAGE_MS) {
            onOutage(answeredAtMs, nowMs);
        }
        answeredAtMs = end.atMs();
        if (!unreached.isEmpty()
                && (unreached.getLast().offset() == end.offset() || unreached.size() == MAX_UNREACHED)) {
            unreached.removeLast();
        }
        unreached.addLast(end);
    }

    public PartitionLag lag(long nowMs) {
        while (!unreached.isEmpty() && unreached.getFirst().offset() <= Math.max(0, position)) {
            caughtUpAtMs = unreached.removeFirst().atMs();
            movedAtMs = nowMs;
        }
        boolean isIdle = caughtUpAtMs - silentSinceMs >= idleTimeoutMs;
        return new PartitionLag(nowMs, caughtUpAtMs, isIdle, silentSinceMs, movedAtMs, outage);
    }

    /**
     * A silent partition gets the whole idle timeout. So does one that has events again, as another producer may still
     * be backing off; but a very long timeout must not stop the reports of a stream that is plainly flowing.
     */
    private void onOutage(long startMs, long nowMs) {
        long recoveryMs =
                Math.min(idleTimeoutMs, Math.max(MIN_RECOVERY_MS, Math.min(MAX_RECOVERY_MS, nowMs - startMs)));
        boolean isRecovering = caughtUpAtMs < outage.deliveredByMs();
        outage = new Outage(isRecovering ? outage.startMs() : startMs, nowMs, nowMs + recoveryMs);
        silentSinceMs = nowMs;
        movedAtMs = nowMs;
    }
}
