package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import org.jspecify.annotations.Nullable;

/**
 * A candidate alert that a rule has found, before the cool-down and the cap are applied.
 *
 * @param node its number in the pair, or {@link #WHOLE_GRAPH}
 * @param strength how many times more, or less, than expected; the strongest are kept
 * @param reason a sentence, without the node's id that starts it
 */
public record Finding(
        Alert.Type type,
        int node,
        double strength,
        long observed,
        @Nullable Double usual,
        @Nullable Double pValue,
        String reason) {
    public static final int WHOLE_GRAPH = -1;
}
