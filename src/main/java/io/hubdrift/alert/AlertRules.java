package io.hubdrift.alert;

import java.util.List;

/** The list of alert rules, one for each {@link Alert.Type}. */
final class AlertRules {
    /** Of two equally strong findings on one node, that of the earlier rule comes first. */
    static final List<AlertRule> ALL = List.of(new ShiftRule(), new EmergingRule(), new FadingRule(), new WatchRule());

    private AlertRules() {}
}
