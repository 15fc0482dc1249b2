package io.hubdrift.setting.service;

import io.hubdrift.base.BadInputException;
import io.hubdrift.history.read.WindowFilter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which windows of the history to read. */
public final class HistoryPeriod {
    @Option(names = "--from", paramLabel = "TIME", description = "Only windows that end at or after this date or time.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Only windows that end at or before this date or time.")
    private @Nullable String to;

    public boolean isGiven() {
        return from != null || to != null;
    }

    public WindowFilter windows(ZoneId zone) {
        return WindowFilter.of(time("--from", from, zone), time("--to", to, zone), Integer.MAX_VALUE);
    }

    private static Optional<Instant> time(String flag, @Nullable String text, ZoneId zone) {
        try {
            return Optional.ofNullable(text).map(given -> WindowFilter.time(given, zone));
        } catch (DateTimeParseException e) {
            throw new BadInputException(flag + " must be a time such as 2024-01-31 or 2024-01-31T09:00:00Z", e);
        }
    }
}
