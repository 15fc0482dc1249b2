package io.hubdrift.streams.assemble;

import io.hubdrift.assemble.Assembler;
import io.hubdrift.assemble.Assembler.Admission;
import io.hubdrift.base.Deadline;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.store.codec.BinaryReader;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchEntry;
import io.hubdrift.streams.task.DeadLetterWriter;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The topology's second stage, which runs an {@link Assembler} for a share of the graphs. It hands that the events of
 * each batch, then moves the event clock, and lets it work between the batches.
 *
 * <p>The assembler's time does not move until the task has consumed a batch, for only then would Kafka fence the task
 * if it were replaced. The collectors' heartbeats see to that.
 */
public final class AssemblerProcessor implements Processor<byte[], RoutedValue, byte[], RoutedValue> {
    private static final Duration TICK = Duration.ofMillis(5);
    private static final Duration WORK_PER_TICK = Duration.ofMillis(40);
    private static final Duration METER_EVERY = Duration.ofMillis(500);

    /** A small window ranks faster than the stream thread comes round again, so it waits this long for one. */
    private static final Duration PATIENCE = Duration.ofMillis(10);

    private final ProcessorContext<byte[], RoutedValue> context;
    private final Assembler assembler;
    private final StoredClock clock;
    private final StoredSettings settings;
    private final ReportWriter reports;
    private final DeadLetterWriter deadLetters;
    private final StatusPublisher status;
    private final TimeSteps steps;
    private final People people;

    private Deadline untilMetering = Deadline.of(Duration.ZERO);
    private @Nullable Cancellable ticks;

    public AssemblerProcessor(
            ProcessorContext<byte[], RoutedValue> context,
            Assembler assembler,
            StoredClock clock,
            StoredSettings settings,
            ReportWriter reports,
            DeadLetterWriter deadLetters,
            StatusPublisher status,
            TimeSteps steps,
            People people) {
        this.people = people;
        this.steps = steps;
        this.context = context;
        this.assembler = assembler;
        this.clock = clock;
        this.settings = settings;
        this.reports = reports;
        this.deadLetters = deadLetters;
        this.status = status;
    }

    @Override
    public void process(Record<byte[], RoutedValue> record) {
        Batch batch = Batch.read(record.value().value());
        StoredClock.BatchOrder order = clock.orderOf(batch);
        if (order == StoredClock.BatchOrder.EARLIER) {
            return;
        }
        Optional.ofNullable(batch.loss()).ifPresent(assembler.losses()::add);
        if (order == StoredClock.BatchOrder.NEXT) {
            followClock(); // A task that has just started has yet to learn what is late.
            ErasedIds erased = people.privacy().erased();
            // A batch may have waited in its topic since before an erasure.
            store(erased.isEmpty() || batch.directory() == people.fingerprint() ? batch : batch.without(erased));
        }
        clock.update(batch);
        followClock();
        if (clock.shownTimeMs() != EventTimeSettings.NEVER && !untilMetering.hasTime()) {
            untilMetering = Deadline.of(METER_EVERY);
            reports.showProgress(clock.shownTimeMs(), assembler.pendingWindows());
        }
        status.onCollector(batch);
        status.publishIfDue(assembler, reports);
    }

    @Override
    public void close() {
        assembler.close();
        reports.close();
    }

    private void store(Batch batch) {
        if (!batch.graphs().isEmpty()) {
            settings.storeIfAbsent();
            batch.graphs().forEach(assembler::see);
        }
        long promisedMs = clock.promisedMs(batch.partition());
        LateEventCounter late = new LateEventCounter(steps);
        RejectionSummary rejected = RejectionSummary.NONE;
        long used = 0;
        long refusedOffset = -1;
        for (BinaryReader in = new BinaryReader(batch.entries()); in.hasMore(); ) {
            BatchEntry entry = BatchEntry.read(in, batch.partition());
            if (entry.origin().offset() == refusedOffset) {
                continue; // The end of a tie goes the way of its start.
            }
            Admission admission = assembler.add(entry.graph(), entry.timeMs(), entry.packed(), promisedMs);
            boolean isUsed = admission == Admission.STORED || admission == Admission.CARRIED;
            refusedOffset = isUsed ? -1 : entry.origin().offset();
            if (entry.isCompanion()) {
                continue;
            }
            used += isUsed ? 1 : 0;
            if (admission == Admission.CARRIED) {
                late.carried(entry, clock.timeMs());
            } else if (admission == Admission.LATE) {
                late.rejected(entry);
                rejected = rejected.plus(
                        deadLetters.rejectLate(entry.origin(), entry.timeMs(), promisedMs, clock.timeMs()));
            } else if (admission == Admission.NO_ROOM) {
                rejected = deadLetters.reject(
                        entry.origin(),
                        assembler.graphs().noRoomFor(entry.graph()),
                        rejected,
                        UnaryOperator.identity());
            }
        }
        assembler.endBatch();
        late.forEachGraph(reports::write);
        status.count(batch.counts(), used, rejected);
    }

    private void followClock() {
        if (clock.timeMs() != EventTimeSettings.NEVER) {
            assembler.advanceTo(clock.timeMs());
        }
        if (ticks == null && !assembler.isIdle()) {
            ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> work());
        }
    }

    private void work() {
        assembler.work(Deadline.of(WORK_PER_TICK), PATIENCE, reports::write);
        if (assembler.isIdle() && ticks != null) {
            ticks.cancel();
            ticks = null;
            context.commit();
        }
    }
}
