package io.hubdrift.metrics;

import io.hubdrift.event.Refusal;
import io.hubdrift.report.Report;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What one instance has done since it started. Work that is redone after a fault is counted again. */
public final class PipelineMeters {
    /** What became of an input record. Each has exactly one outcome. */
    public enum Outcome {
        /** Stored in a window. */
        USED,
        /** A self loop, a group of one, a weight of zero or a null value. */
        IGNORED,
        WATERMARK,
        REJECTED
    }

    private final Map<Enum<?>, Counter> counters = new HashMap<>();
    private final Timer ranking;

    public PipelineMeters(MeterRegistry registry) {
        register(registry, "hubdrift.records", "Input records, by what became of them", "outcome", Outcome.values());
        register(registry, "hubdrift.rejected", "Rejected records, by cause", "cause", Refusal.Kind.values());
        register(registry, "hubdrift.reports", "Reports, by status", "status", Report.Status.values());
        ranking = Timer.builder("hubdrift.ranking")
                .description("Time to build and rank the two snapshots of a window")
                .register(registry);
    }

    public void count(Outcome outcome, long records) {
        counter(outcome).increment((double) records);
    }

    public void countRejected(Refusal.Kind cause) {
        counter(Outcome.REJECTED).increment();
        counter(cause).increment();
    }

    public void countReport(Report.Status status) {
        counter(status).increment();
    }

    public Timer ranking() {
        return ranking;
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
