package io.hubdrift.report.scores;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The scores and the change map of one window.
 *
 * @param limit how many ranks were kept, if that left some nodes out; otherwise 0
 * @param names those that came with the events, by id
 * @param step absent if there is no archive of ties
 */
public record WindowScores(
        List<NodeScore> nodes,
        int limit,
        ChangeMap map,
        Map<String, String> names,
        @Nullable ArchivedStep step) {
    public WindowScores(List<NodeScore> nodes, int limit, ChangeMap map) {
        this(nodes, limit, map, Map.of(), null);
    }

    public WindowScores with(Map<String, String> given) {
        return new WindowScores(nodes, limit, map, given, step);
    }

    public WindowScores without(Predicate<String> isErased) {
        Map<String, String> others = new TreeMap<>(names);
        others.keySet().removeIf(isErased);
        return new WindowScores(
                nodes.stream().filter(score -> !isErased.test(score.node())).toList(),
                limit,
                new ChangeMap(
                        map.nodes().stream()
                                .filter(node -> !isErased.test(node.node()))
                                .toList(),
                        map.ties().stream()
                                .filter(tie -> !isErased.test(tie.source()) && !isErased.test(tie.target()))
                                .toList()),
                others,
                step == null || step.ties() == null
                        ? step
                        : new ArchivedStep(
                                step.startMs(),
                                step.previousEndMs(),
                                step.ties().without(isErased)));
    }

    public WindowScores with(ArchivedStep last) {
        return new WindowScores(nodes, limit, map, names, last);
    }
}
