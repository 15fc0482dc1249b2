package io.hubdrift.streams.assemble;

import static io.hubdrift.window.watermark.EventTimeSettings.NEVER;

import io.hubdrift.assemble.Assembler;
import io.hubdrift.client.TopicNames;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.people.People;
import io.hubdrift.status.RecordCounts;
import io.hubdrift.status.ServiceStatus.NextReport;
import io.hubdrift.status.TaskStatus;
import io.hubdrift.status.WaitText;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.streams.codec.Batch;
import io.hubdrift.streams.codec.BatchCounts;
import io.hubdrift.streams.task.TopicLayout;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.ClosingRules;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.WindowWait;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Counts an assembler's records, and publishes its {@link TaskStatus}: soon after a change, and else now and then. */
public final class StatusPublisher {
    private static final long AFTER_CHANGE_MS = 500;
    private static final long AT_LEAST_EVERY_MS = 5000;

    /** Longer than a producer's transaction lasts by default. */
    private static final long BLOCKED_MS = 120_000;

    /** Instances take up a new directory within about this time of each other. */
    private static final long RELOAD_MS = 5000;

    private static final long LOSS_SHOWN_MS = Duration.ofDays(1).toMillis();

    private final TopicNames topics;
    private final TimeSteps steps;
    private final ClosingRules closing;
    private final PipelineMeters meters;
    private final Clock wallClock;
    private final StoredStatus stored;
    private final StoredClock clock;

    private final WaitText text;
    private final List<String> createdTopics;

    /** Every assembler is told what the collectors have ignored and rejected. The first counts it. */
    private final boolean countsForCollectors;

    private final Map<TopicPartition, String> registryProblems = new HashMap<>();
    private final Map<TopicPartition, Long> directories = new HashMap<>();
    private final People people;
    private long agreedAtMs = NEVER;
    private RecordCounts counts;
    private long lookedAtMs = NEVER;
    private @Nullable TaskStatus published;

    public StatusPublisher(
            int task,
            StoredStatus stored,
            StoredClock clock,
            TopicNames topics,
            TopicLayout layout,
            EventTimeSettings time,
            People people,
            PipelineMeters meters,
            Clock wallClock) {
        this.topics = topics;
        this.people = people;
        this.meters = meters;
        this.wallClock = wallClock;
        steps = time.steps();
        closing = time.closing();
        this.stored = stored;
        this.clock = clock;

        text = new WaitText(time);
        countsForCollectors = task == 0;
        counts = stored.counts();
        createdTopics = Stream.concat(
                        stored.published().stream().flatMap(last -> last.createdTopics().stream()),
                        layout.createdInputs().stream())
                .filter(layout.inputs()::containsKey)
                .distinct()
                .toList();
    }

    /** Counts a new batch, of whose events this assembler has used so many and rejected these. */
    void count(BatchCounts batch, long used, RejectionSummary rejected) {
        meters.count(PipelineMeters.RecordOutcome.USED, used);
        update(counts.after(
                Math.max(batch.records(), used + rejected.total()),
                used,
                countsForCollectors ? batch.ignored() : 0,
                countsForCollectors ? batch.rejected().plus(rejected) : rejected,
                wallClock.millis()));
    }

    /** Takes what the collector of a partition says of the Schema Registry, and of its directory. */
    void onCollector(Batch batch) {
        registryProblems.compute(
                batch.partition(), (same, last) -> batch.registryProblem().isEmpty() ? null : batch.registryProblem());
        directories.compute(
                batch.partition(), (same, last) -> topics.edges().contains(same.topic()) ? batch.directory() : null);
    }

    /** Call after each batch, heartbeats included. */
    void publishIfDue(Assembler assembler, ReportWriter reports) {
        long nowMs = wallClock.millis();
        if (Math.abs(nowMs - lookedAtMs) < AFTER_CHANGE_MS) {
            return;
        }
        lookedAtMs = nowMs;
        update(counts.after(0, 0, 0, RejectionSummary.NONE, nowMs));

        TaskStatus status = new TaskStatus(
                nowMs,
                counts,
                clock.shownTimeMs() == NEVER ? null : Instant.ofEpochMilli(clock.shownTimeMs()),
                nextReport(assembler.nextWindow(), nowMs),
                reports.unranked(),
                clock.blockedPartition(BLOCKED_MS).map(StatusPublisher::name).orElse(null),
                registryProblems.values().stream().sorted().findFirst().orElse(null),
                createdTopics,
                List.of(topics.hubs(), topics.alerts()),
                progress(assembler, nowMs));
        if (published == null || isNews(status, published)) {
            stored.publish(status);
            published = status;
        }
    }

    /** The clock alone is no news, as it moves all the time while the input is quiet. */
    private static boolean isNews(TaskStatus status, TaskStatus last) {
        return Math.abs(status.atMs() - last.atMs()) >= AT_LEAST_EVERY_MS
                || !status.counts().equals(last.counts())
                || !status.nextReport().equals(last.nextReport())
                || !Objects.equals(status.registryProblem(), last.registryProblem())
                || !status.unranked().equals(last.unranked())
                || status.stall().isPresent() != last.stall().isPresent()
                || !status.losses().equals(last.losses());
    }

    private void update(RecordCounts next) {
        if (!next.equals(counts)) {
            counts = next;
            stored.put(next);
        }
    }

    /** A partition whose collector has long had another directory than this instance has. */
    private @Nullable String otherDirectory(long nowMs) {
        long own = people.fingerprint();
        Optional<TopicPartition> other = directories.keySet().stream()
                .filter(partition -> !Objects.equals(directories.get(partition), own))
                .findFirst();
        agreedAtMs = other.isEmpty() || agreedAtMs == NEVER ? nowMs : agreedAtMs;
        return other.filter(partition -> nowMs - agreedAtMs > RELOAD_MS)
                .map(TopicPartition::toString)
                .orElse(null);
    }

    private TaskStatus.Progress progress(Assembler assembler, long nowMs) {
        return new TaskStatus.Progress(
                topics.edges(),
                clock.timeMs() == NEVER ? NEVER : steps.startMs(steps.indexOf(clock.timeMs())),
                closing.carriesLateEvents(),
                clock.stalledBy()
                        .map(partition -> text.stalled(name(partition), clock.shownTimeMs()))
                        .orElse(null),
                assembler.losses().all().stream()
                        .filter(loss -> nowMs - loss.noticedAtMs() < LOSS_SHOWN_MS)
                        .toList(),
                otherDirectory(nowMs));
    }

    private NextReport nextReport(OptionalLong window, long nowMs) {
        if (window.isEmpty()) {
            return new NextReport(null, WaitText.NO_EVENTS);
        }
        long endMs = steps.endMs(window.getAsLong());
        if (endMs <= clock.timeMs()) {
            return new NextReport(Instant.ofEpochMilli(endMs), WaitText.RANKING);
        }
        WindowWait wait = clock.waitFor(endMs);
        String partition =
                clock.partitionOf(wait.partition()).map(StatusPublisher::name).orElse("");
        return new NextReport(
                Instant.ofEpochMilli(endMs), text.open(wait, partition, endMs, clock.shownTimeMs(), nowMs));
    }

    private static String name(TopicPartition partition) {
        return "Partition " + partition.partition() + " of " + partition.topic();
    }
}
