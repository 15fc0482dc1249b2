package io.hubdrift.alert.rule;

import io.hubdrift.alert.history.FirstTimeTies;
import io.hubdrift.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the groups whose members have nearly all met each other for the first time: the components of the 5-truss
 * (Cohen 2008) of a window's first-time ties. In that, every tie lies in three triangles.
 */
public final class StrangerGroups {
    private static final int TRIANGLES = 3;
    /** More are a crowd, such as a whole graph that has started anew. */
    private static final int MAX_MEMBERS = 50;
    /** Where it takes more steps than this, new ties are so dense that no group stands out. */
    private static final long MAX_STEPS = 20_000_000;

    private final Int2ObjectMap<IntSet> partners = new Int2ObjectLinkedOpenHashMap<>();
    private long steps;

    /** A group, with its best-connected member first. */
    public record StrangerGroup(List<Integer> members, int ties) {}

    private StrangerGroups() {}

    /**
     * Gives the groups, with the most ties first.
     *
     * @param needsRepeats whether one event usually brings several strangers together. Then only the ties count that
     *     are at least twice as heavy as the lightest, and so come from several events
     */
    public static List<StrangerGroup> of(Adjacency ties, FirstTimeTies firstTies, boolean needsRepeats) {
        double minWeight = needsRepeats
                ? 2
                        * IntStream.range(0, ties.arcCount())
                                .mapToDouble(ties::weight)
                                .min()
                                .orElse(0)
                : 0;
        IntPredicate mayBeMember = node -> firstTies.count(node) > TRIANGLES;
        // Each step looks at a tie, so more than this could not be peeled anyway.
        if (IntStream.range(0, ties.nodeCount())
                        .filter(mayBeMember)
                        .mapToLong(firstTies::count)
                        .sum()
                > MAX_STEPS / MAX_MEMBERS) {
            return List.of();
        }
        StrangerGroups truss = new StrangerGroups();
        IntStream.range(0, ties.nodeCount())
                .filter(mayBeMember)
                .forEach(node -> truss.partners.put(
                        node,
                        IntOpenHashSet.toSet(firstTies
                                .arcsOf(node)
                                .filter(arc -> ties.weight(arc) >= minWeight)
                                .map(ties::target)
                                .filter(mayBeMember))));
        return truss.peel() ? truss.components() : List.of();
    }

    /** Removes ties with too few triangles until none is left. Says whether it got that far. */
    private boolean peel() {
        IntLinkedOpenHashSet unchecked = new IntLinkedOpenHashSet(partners.keySet());
        while (!unchecked.isEmpty() && steps < MAX_STEPS) {
            int node = unchecked.removeFirstInt();
            for (int other : partners.get(node).toIntArray()) {
                if (!hasTriangles(partners.get(node), partners.get(other))) {
                    partners.get(node).remove(other);
                    partners.get(other).remove(node);
                    unchecked.add(node);
                    unchecked.add(other);
                }
            }
        }
        return unchecked.isEmpty();
    }

    private boolean hasTriangles(IntSet some, IntSet others) {
        if (some.size() > others.size()) {
            return hasTriangles(others, some);
        }
        int triangles = 0;
        for (IntIterator each = some.iterator(); each.hasNext() && triangles < TRIANGLES; steps++) {
            triangles += others.contains(each.nextInt()) ? 1 : 0;
        }
        return triangles == TRIANGLES;
    }

    private List<StrangerGroup> components() {
        List<StrangerGroup> groups = new ArrayList<>();
        IntSet seen = new IntOpenHashSet();
        for (int start : partners.keySet()) {
            if (!partners.get(start).isEmpty() && seen.add(start)) {
                IntArrayList members = IntArrayList.of(start);
                for (int i = 0; i < members.size(); i++) {
                    partners.get(members.getInt(i))
                            .intStream()
                            .filter(seen::add)
                            .forEach(members::add);
                }
                if (members.size() <= MAX_MEMBERS) {
                    groups.add(new StrangerGroup(
                            members.intStream()
                                    .sorted()
                                    .boxed()
                                    .sorted(Comparator.comparingInt(node -> -degree(node)))
                                    .toList(),
                            members.intStream().map(this::degree).sum() / 2));
                }
            }
        }
        groups.sort(Comparator.comparingInt(group -> -group.ties()));
        return groups;
    }

    private int degree(int node) {
        return partners.get(node).size();
    }
}
