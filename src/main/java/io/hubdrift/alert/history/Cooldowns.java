package io.hubdrift.alert.history;

import io.hubdrift.alert.Alert;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph's latest alerts, which are not to be repeated yet.
 *
 * @param entries newest first
 */
public record Cooldowns(List<Entry> entries) {
    public static final Cooldowns NONE = new Cooldowns(List.of());

    /** They are stored as one value. */
    private static final int MAX_ENTRIES = 20_000;

    /** An alert, as a hash of its type and node. */
    public record Entry(long subject, long window) {}

    public Cooldowns {
        entries = List.copyOf(entries);
    }

    /** With this window's alerts, and without those that have cooled. */
    public Cooldowns after(Moment moment, List<Alert> alerts) {
        return new Cooldowns(Stream.concat(
                        alerts.stream().map(alert -> new Entry(subject(alert.type(), alert.node()), moment.window())),
                        warm(moment))
                .limit(MAX_ENTRIES)
                .toList());
    }

    public Stream<Entry> warm(Moment moment) {
        return entries.stream().filter(entry -> entry.window() >= moment.cooldownStart());
    }

    public static long subject(Alert.Type type, @Nullable String node) {
        return Hashes.ofNode(type + " " + (node == null ? "" : node));
    }
}
