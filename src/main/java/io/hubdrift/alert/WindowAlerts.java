package io.hubdrift.alert;

import java.util.List;

/** The alerts of one window, and the outcomes of earlier rises that it has made known. */
public record WindowAlerts(List<Alert> alerts, List<RiseOutcome> outcomes) {
    public static final WindowAlerts NONE = new WindowAlerts(List.of(), List.of());
}
