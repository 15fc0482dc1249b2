package io.hubdrift.graph;

import io.hubdrift.base.TieKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A snapshot whose nodes are groups, such as teams. The weight between two groups is the sum of the ties between their
 * members.
 *
 * @param groupOfNode by the number of each node of {@code people}; empty for one without a group
 * @param tiesWithin how many ties were left out for lying within one group
 */
public record GroupedSnapshot(Snapshot people, List<String> groupOfNode, Snapshot groups, long tiesWithin) {
    private static final String OTHER = "other";

    public static GroupedSnapshot of(Snapshot people, UnaryOperator<String> groupOf) {
        Map<String, String> distinct = new HashMap<>();
        return of(
                people,
                people.ids().stream()
                        .map(id -> distinct.computeIfAbsent(groupOf.apply(id), group -> group))
                        .toList());
    }

    /** The groups that have members here, but fewer than so many. */
    public Stream<String> smallerThan(int size) {
        return groupOfNode.stream()
                .collect(Collectors.groupingBy(group -> group, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(group -> !group.getKey().isEmpty() && group.getValue() < size)
                .map(Map.Entry::getKey);
    }

    /** With these groups as one, whose name is "other". */
    public GroupedSnapshot folding(Set<String> small) {
        return small.isEmpty()
                ? this
                : of(
                        people,
                        groupOfNode.stream()
                                .map(group -> small.contains(group) ? OTHER : group)
                                .toList());
    }

    private static GroupedSnapshot of(Snapshot people, List<String> groupOfNode) {
        boolean isDirected = people.arcs().isDirected();
        SnapshotBuilder sums = new SnapshotBuilder(isDirected ? TieKind.DIRECTED : TieKind.UNDIRECTED);
        Adjacency arcs = people.arcs().out();
        long within = 0;
        for (int node = 0; node < people.nodeCount(); node++) {
            for (int arc = arcs.firstArc(node); arc < arcs.endArc(node); arc++) {
                String from = groupOfNode.get(node);
                String to = groupOfNode.get(arcs.target(arc));
                if (!from.isEmpty() && !to.isEmpty() && (isDirected || node < arcs.target(arc))) {
                    within += from.equals(to) ? 1 : 0;
                    sums.add(from, to, arcs.weight(arc));
                }
            }
        }
        Snapshot groups = sums.build();
        return new GroupedSnapshot(
                people,
                groupOfNode,
                new Snapshot(groups.packedIds(), groups.ties(), groups.arcs(), people.kind()),
                within);
    }

    public int peopleWithoutGroup() {
        return (int) groupOfNode.stream().filter(String::isEmpty).count();
    }
}
