package io.hubdrift.assemble;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Deadline;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.report.WindowResult;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.store.codec.EventCodec;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Feeds an {@link Assembler} with messages that come in time order, so that each message's time closes the windows
 * before it. While one window is ranked, it hands out the reports of the last and stores the events of the next.
 */
public final class OrderedFeed {
    private static final Duration WORK_AT_ONCE = Duration.ofMillis(100);
    private static final long WAIT_NANOS = 200_000;
    private static final int BATCH_EVENTS = 4096;
    /** Ranking pauses at this many, so that a slow reader does not fill the heap with them. */
    private static final int MAX_WAITING_REPORTS = 8;

    private final Assembler assembler;
    private final TimeSteps steps;
    private final Consumer<WindowResult> reader;
    private final Runnable stopCheck;
    private final Queue<WindowResult> done = new ArrayDeque<>();
    private long step = Long.MIN_VALUE;
    private long events;

    /** The check is run often while a window is ranked, and may throw to end the work. */
    public OrderedFeed(Assembler assembler, TimeSteps steps, Consumer<WindowResult> reader, Runnable stopCheck) {
        this.assembler = assembler;
        this.steps = steps;
        this.reader = reader;
        this.stopCheck = stopCheck;
    }

    /** An event's removes must be messages of their own. After a watermark, all the reports up to it have come. */
    public void add(Message message) {
        if (steps.indexOf(message.timeMs()) > step) {
            step = steps.indexOf(message.timeMs());
            assembler.endBatch();
            awaitRankings();
            assembler.advanceTo(message.timeMs());
            work();
            handOut();
        }
        if (!(message instanceof Event event)) {
            assembler.endBatch();
            awaitRankings();
            handOut();
        } else if (!event.hasNoTies()) {
            store(event);
        }
    }

    private void store(Event event) {
        Assembler.Admission admission = assembler.add(
                event.graph(), event.timeMs(), ByteSlice.of(EventCodec.pack(event)), EventTimeSettings.NEVER);
        if (admission == Assembler.Admission.NO_ROOM) {
            throw new BadInputException(
                    String.valueOf(assembler.graphs().noRoomFor(event.graph()).getMessage()));
        }
        if (admission != Assembler.Admission.STORED) {
            throw new IllegalArgumentException("the messages are not in time order");
        }
        if (++events % BATCH_EVENTS == 0) {
            assembler.endBatch();
            work();
        }
    }

    private void awaitRankings() {
        while (!assembler.isIdle()) {
            stopCheck.run();
            if (!work() && !handOutOne()) {
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }

    private boolean work() {
        return done.size() < MAX_WAITING_REPORTS && assembler.work(Deadline.of(WORK_AT_ONCE), Duration.ZERO, done::add);
    }

    /** Between reports, it keeps the ranking threads busy. */
    private void handOut() {
        while (handOutOne()) {
            work();
        }
    }

    private boolean handOutOne() {
        boolean hasOne = !done.isEmpty();
        if (hasOne) {
            reader.accept(done.remove());
        }
        return hasOne;
    }
}
