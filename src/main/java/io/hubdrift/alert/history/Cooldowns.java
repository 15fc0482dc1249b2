package io.hubdrift.alert.history;

import io.hubdrift.alert.Alert;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that a graph has raised lately, which are not repeated until their cool-down is over.
 *
 * @param entries newest first
 */
public record Cooldowns(List<RaisedAlert> entries) {
    public static final Cooldowns NONE = new Cooldowns(List.of());

    /** They are stored as one value. */
    private static final int MAX_ENTRIES = 20_000;

    /** An alert, as a hash of its type and node. */
    public record RaisedAlert(long subject, long window) {}

    public Cooldowns {
        entries = List.copyOf(entries);
    }

    /** With this window's alerts, and without those that have cooled. */
    public Cooldowns after(AlertWindow alertWindow, List<Alert> alerts) {
        return new Cooldowns(Stream.concat(
                        alerts.stream()
                                .map(alert ->
                                        new RaisedAlert(subject(alert.type(), alert.node()), alertWindow.index())),
                        active(alertWindow))
                .limit(MAX_ENTRIES)
                .toList());
    }

    public Stream<RaisedAlert> active(AlertWindow alertWindow) {
        return entries.stream().filter(entry -> entry.window() >= alertWindow.cooldownStart());
    }

    public static long subject(Alert.Type type, @Nullable String node) {
        return IdHashes.ofNode(type + " " + (node == null ? "" : node));
    }
}
