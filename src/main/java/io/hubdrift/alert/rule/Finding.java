package io.hubdrift.alert.rule;

import io.hubdrift.alert.Alert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate alert that a rule has found, before the cool-down and the cap are applied.
 *
 * @param node its number in the pair, or {@link #WHOLE_GRAPH}
 * @param strength how many times more, or less, than expected; the strongest are kept
 * @param reason a sentence, without the node's id that starts it
 * @param members of a group, any of whom may stand for it in place of the node
 */
public record Finding(
        Alert.Type type,
        int node,
        double strength,
        long observed,
        @Nullable Double usual,
        @Nullable Double pValue,
        String reason,
        List<Integer> members,
        Alert.@Nullable Forecast forecast) {
    public static final int WHOLE_GRAPH = -1;

    public Finding(
            Alert.Type type,
            int node,
            double strength,
            long observed,
            @Nullable Double usual,
            @Nullable Double pValue,
            String reason) {
        this(type, node, strength, observed, usual, pValue, reason, List.of(node), null);
    }

    public Finding about(int member) {
        return new Finding(type, member, strength, observed, usual, pValue, reason, members, forecast);
    }
}
