package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import java.util.List;

/** The rule for one type of alert. It looks at one window, and keeps no state. {@link AlertRules} lists them all. */
public interface AlertRule {
    Alert.Type type();

    /**
     * Whether it looks for departures from the graph's past. Such rules wait for {@code --alert-warmup}, and share one
     * {@code --alert-cap}. The others apply at once, and share another.
     */
    default boolean needsHistory() {
        return true;
    }

    /** Everything that it would alert on. The cool-down, the cap and {@code --ignore} are applied afterwards. */
    List<Finding> findings(AlertContext context);
}
