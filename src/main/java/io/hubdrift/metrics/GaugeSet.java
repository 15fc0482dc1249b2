package io.hubdrift.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A set of gauges whose members come and go. One that stays is changed in place: Micrometer's own {@code MultiGauge}
 * removes and adds it, and a scrape in between would end the series.
 */
final class GaugeSet {
    private final MeterRegistry registry;
    private final Map<Series, Gauge> gauges = new HashMap<>();
    private volatile Map<Series, Double> values = Map.of();

    /** A gauge's name, help text and labels. */
    record Series(String name, String description, Tags labels) {
        Series with(String... keysAndValues) {
            return new Series(name, description, labels.and(keysAndValues));
        }
    }

    GaugeSet(MeterRegistry registry) {
        this.registry = registry;
    }

    /** Shows these values, and no others. */
    void show(Map<Series, Double> next) {
        for (Series series : values.keySet()) {
            if (!next.containsKey(series)) {
                registry.remove(Objects.requireNonNull(gauges.remove(series)));
            }
        }
        values = Map.copyOf(next);
        for (Series series : next.keySet()) {
            gauges.computeIfAbsent(series, this::register);
        }
    }

    private Gauge register(Series series) {
        return Gauge.builder(series.name(), () -> values.getOrDefault(series, Double.NaN))
                .description(series.description())
                .tags(series.labels())
                .register(registry);
    }
}
