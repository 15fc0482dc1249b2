package io.hubdrift.metrics;

import io.hubdrift.event.BadRecordException;
import io.hubdrift.report.Report;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The metrics of what one instance has done since it started. Work that is redone after a fault is counted again. */
public final class PipelineMeters {
    /** What became of an input record. Each has exactly one outcome. */
    public enum RecordOutcome {
        /** Stored in a window. */
        USED,
        /** A self loop, a group of one, a weight of zero or a null value. */
        IGNORED,
        WATERMARK,
        REJECTED
    }

    private static final long[] RANKING_BUCKETS_MS = {10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000};

    private final Map<Enum<?>, Counter> counters = new HashMap<>();
    private final Map<Integer, AssemblerMeters> assemblers = new HashMap<>();
    private final MeterRegistry registry;
    private final Timer ranking;
    private final Counter oversizedVias;
    private final Counter collected;

    public PipelineMeters(MeterRegistry registry) {
        this.registry = registry;
        register(
                registry,
                "hubdrift.records",
                "Input records, by what became of them",
                "outcome",
                RecordOutcome.values());
        register(
                registry,
                "hubdrift.rejected",
                "Rejected records, by cause",
                "cause",
                BadRecordException.Category.values());
        register(registry, "hubdrift.reports", "Reports, by status", "status", Report.Status.values());
        oversizedVias = Counter.builder("hubdrift.oversized.vias")
                .description("Vias that were left out for having more than --max-members")
                .register(registry);
        collected = Counter.builder("hubdrift.collected.events")
                .description("Events that the first stage has read, whether or not they have reached the second")
                .register(registry);
        ranking = Timer.builder("hubdrift.ranking")
                .description("Time to build and rank the two snapshots of a window")
                .serviceLevelObjectives(LongStream.of(RANKING_BUCKETS_MS)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    public void count(RecordOutcome outcome, long records) {
        counter(outcome).increment((double) records);
    }

    public void countRejected(BadRecordException.Category cause) {
        counter(RecordOutcome.REJECTED).increment();
        counter(cause).increment();
    }

    public void countReport(Report.Status status) {
        counter(status).increment();
    }

    public void countOversizedVias(int vias) {
        oversizedVias.increment(vias);
    }

    public void countCollected() {
        collected.increment();
    }

    public Timer ranking() {
        return ranking;
    }

    /**
     * The meters of a task that has come to this instance. They replace those of a thread that has yet to give it up.
     */
    public synchronized AssemblerMeters assembler(int task) {
        AssemblerMeters meters = new AssemblerMeters(registry, task);
        Optional.ofNullable(assemblers.put(task, meters)).ifPresent(AssemblerMeters::close);
        return meters;
    }

    public void watchLag(String topic, Supplier<Number> records) {
        Gauge.builder("hubdrift.consumer.lag.records", records)
                .description("Records of this instance's partitions that it has yet to fetch")
                .tag("topic", topic)
                .register(registry);
    }

    public void watchRocksDb(Supplier<Number> bytes) {
        Gauge.builder("hubdrift.rocksdb.memory.used.bytes", bytes)
                .description("The block cache and write buffers of all stores")
                .register(registry);
    }

    public void watchReadiness(BooleanSupplier isReady) {
        Gauge.builder("hubdrift.ready", () -> isReady.getAsBoolean() ? 1 : 0)
                .description("1 while /health/ready says so")
                .register(registry);
    }

    private void register(MeterRegistry registry, String name, String description, String label, Enum<?>[] values) {
        for (Enum<?> value : values) {
            String text = value.toString().toLowerCase(Locale.ROOT);
            counters.put(
                    value,
                    Counter.builder(name)
                            .description(description)
                            .tag(label, text)
                            .register(registry));
        }
    }

    private Counter counter(Enum<?> value) {
        return Objects.requireNonNull(counters.get(value));
    }
}
