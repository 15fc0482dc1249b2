package io.hubdrift.file.summary;

import io.hubdrift.base.Phrases;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Suggests a {@code --window} for a file that the default, a day, does not suit. */
final class WindowAdvice {
    private static final int MANY_WINDOWS = 1000;
    private static final int MAX_SUGGESTED_WINDOWS = 200;
    private static final int MIN_SUGGESTED_WINDOWS = 12;
    private static final int FEW_EVENTS = 50;
    private static final List<Map.Entry<String, Duration>> LENGTHS = List.of(
            Map.entry("1s", Duration.ofSeconds(1)),
            Map.entry("1m", Duration.ofMinutes(1)),
            Map.entry("15m", Duration.ofMinutes(15)),
            Map.entry("1h", Duration.ofHours(1)),
            Map.entry("6h", Duration.ofHours(6)),
            Map.entry("1w", Duration.ofDays(7)),
            Map.entry("1mo", Duration.ofDays(30)),
            Map.entry("1y", Duration.ofDays(365)));

    private WindowAdvice() {}

    /** The suggestion is the shortest usual length that leaves each window a fair number of events. */
    static Optional<String> of(long days, long spanMs, long events, long distinctTimes) {
        boolean isSparse = days >= MANY_WINDOWS && (events < FEW_EVENTS * days || 2 * distinctTimes < days);
        if (spanMs == 0 || (days > 1 && !isSparse)) {
            return Optional.empty();
        }
        long windows = Math.min(
                distinctTimes, Math.max(MIN_SUGGESTED_WINDOWS, Math.min(MAX_SUGGESTED_WINDOWS, events / FEW_EVENTS)));
        String length = LENGTHS.stream()
                .filter(usual -> spanMs / usual.getValue().toMillis() <= windows)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("1y");
        return Optional.of("the default window, a day, gives "
                + (isSparse ? Phrases.number(days) + " windows that are mostly empty or nearly so" : "one report")
                + "; try --window " + length);
    }
}
