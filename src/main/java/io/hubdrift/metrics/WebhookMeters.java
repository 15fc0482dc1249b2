package io.hubdrift.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The counters of calls to the webhook, by outcome. They are all 0 without one. */
public final class WebhookMeters {
    /** The outcome of one call. */
    public enum CallOutcome {
        DELIVERED,
        /** It will be tried again. */
        FAILED,
        /** The receiver takes others but not this alert, which is given up. */
        REFUSED,
        /** The alert was held back, and no call was made. */
        MUTED
    }

    private final Map<CallOutcome, Counter> counters = new EnumMap<>(CallOutcome.class);

    public WebhookMeters(MeterRegistry registry) {
        for (CallOutcome outcome : CallOutcome.values()) {
            counters.put(
                    outcome,
                    Counter.builder("hubdrift.webhook.calls")
                            .description("Calls to the webhook, by outcome")
                            .tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
                            .register(registry));
        }
    }

    public void count(CallOutcome outcome) {
        Objects.requireNonNull(counters.get(outcome)).increment();
    }
}
