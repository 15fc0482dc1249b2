package io.hubdrift.report;

import io.hubdrift.alert.Alert;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.GroupedSnapshot;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.people.Directory;
import io.hubdrift.people.People;
import io.hubdrift.report.Grouping.GroupMember;
import io.hubdrift.report.Grouping.GroupMembers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the report on the groups of one attribute, from two snapshots of people. */
public record GroupReporter(People people, String attribute) {
    private static final int MEMBERS = 5;

    /**
     * Groups the people as they were at the end of each snapshot, has the groups ranked, and says who is behind them.
     *
     * @param ranker is given the two snapshots of groups
     */
    public WindowResult result(
            Reporter.ReportSubject ofPeople,
            Snapshot before,
            Snapshot after,
            BiFunction<Snapshot, Snapshot, WindowResult> ranker) {
        Directory directory = people.directory();
        GroupedSnapshot was = grouped(before, ofPeople.baseline(), directory);
        GroupedSnapshot is = grouped(after, ofPeople.window(), directory);
        // A group that was folded in only one of the two would seem to have lost or gained all of its ties.
        Set<String> small = Stream.of(was, is)
                .flatMap(each -> each.smallerThan(people.privacy().minGroupSize()))
                .collect(Collectors.toSet());
        was = was.folding(small);
        is = is.folding(small);
        WindowResult ranked = ranker.apply(was.groups(), is.groups());
        Report report = ranked.report();
        Grouping grouping = new Grouping(
                ofPeople.graph(),
                attribute,
                is.tiesWithin(),
                is.peopleWithoutGroup(),
                people.privacy().groupsOnly() ? List.of() : membersOf(report, was, is));
        return new WindowResult(
                report.ofGroups(
                        grouping,
                        report.alerts().stream().map(GroupReporter::reworded).toList()),
                ranked.scores());
    }

    private GroupedSnapshot grouped(Snapshot snapshot, Report.Extent extent, Directory directory) {
        long endMs = extent.end() == null ? Long.MAX_VALUE : extent.end().toEpochMilli();
        return GroupedSnapshot.of(snapshot, id -> directory.groupOf(id, attribute, endMs));
    }

    private static List<GroupMembers> membersOf(Report report, GroupedSnapshot before, GroupedSnapshot after) {
        Map<String, Map<String, Reach>> listed = new LinkedHashMap<>();
        report.listedNodes(report.alerts()).forEach(group -> listed.put(group, new HashMap<>()));
        addReach(before, false, listed);
        addReach(after, true, listed);
        return listed.entrySet().stream()
                .map(group -> new GroupMembers(group.getKey(), mostChanged(group.getValue())))
                .toList();
    }

    /** One member's ties to other groups: their weights in both snapshots, and how that to each group has changed. */
    private static final class Reach {
        private final Map<String, Double> changes = new TreeMap<>();
        private double before;
        private double after;

        double change() {
            return changes.values().stream().mapToDouble(Math::abs).sum();
        }
    }

    private static void addReach(GroupedSnapshot snapshot, boolean isAfter, Map<String, Map<String, Reach>> listed) {
        Adjacency ties = snapshot.people().ties();
        for (int node = 0; node < ties.nodeCount(); node++) {
            String own = snapshot.groupOfNode().get(node);
            Map<String, Reach> members = listed.get(own);
            for (int arc = ties.firstArc(node); members != null && arc < ties.endArc(node); arc++) {
                String other = snapshot.groupOfNode().get(ties.target(arc));
                if (!other.isEmpty() && !other.equals(own)) {
                    Reach reach = members.computeIfAbsent(snapshot.people().id(node), id -> new Reach());
                    reach.changes.merge(other, isAfter ? ties.weight(arc) : -ties.weight(arc), Double::sum);
                    reach.before += isAfter ? 0 : ties.weight(arc);
                    reach.after += isAfter ? ties.weight(arc) : 0;
                }
            }
        }
    }

    private static List<GroupMember> mostChanged(Map<String, Reach> members) {
        return members.entrySet().stream()
                .filter(member -> member.getValue().change() > 0)
                .sorted(Comparator.comparingDouble((Map.Entry<String, Reach> member) ->
                                -member.getValue().change())
                        .thenComparing(Map.Entry::getKey))
                .limit(MEMBERS)
                .map(member -> new GroupMember(member.getKey(), member.getValue().before, member.getValue().after))
                .toList();
    }

    /** It speaks of groups, and not of people. */
    private static Alert reworded(Alert alert) {
        int start = Objects.requireNonNullElse(alert.node(), "").length();
        return alert.with(
                alert.reason().substring(0, start)
                        + alert.reason()
                                .substring(start)
                                .replaceAll("(?<=\\d) people\\b", " groups")
                                .replaceAll("(?<=\\d) person\\b", " group"),
                alert.likelyNext());
    }
}
