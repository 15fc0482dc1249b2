package io.hubdrift.report.scores;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.graph.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the nodes and ties of a {@link ChangeMap}. The hubs take turns to add a partner, each in proportion to its
 * number of changed ties, so that a hub with twice the change has twice the ties in the picture.
 */
final class ChangeMapSelection {
    static final int HUBS = 10;

    private static final int MAX_HUBS_WITH_ALERTED = 30;
    private static final int MAX_NODES = 150;
    private static final int MAX_TIES = 600;

    private final SnapshotPair pair;
    private final double[] importance;
    private final Set<Integer> hubs = new LinkedHashSet<>();
    private final Set<Integer> nodes = new LinkedHashSet<>();

    /** The ties that brought a node into the map. */
    private final Set<MapArc> chosen = new LinkedHashSet<>();

    /** A tie by the numbers of its ends. An undirected one has the lower first. */
    private record MapArc(int source, int target, double before, double after) {
        double change() {
            return Math.abs(after - before);
        }

        int other(int node) {
            return node == source ? target : source;
        }
    }

    /** A hub's tie, and how far down that hub's list it is, from 0 to 1. */
    private record TieTurn(MapArc arc, double position) {}

    /**
     * Makes the choice.
     *
     * @param order the most important nodes, best first
     */
    ChangeMapSelection(SnapshotPair pair, double[] importance, int[] order, int[] alerted) {
        this.pair = pair;
        this.importance = importance;
        IntStream.concat(Arrays.stream(order).limit(HUBS).filter(node -> importance[node] > 0), Arrays.stream(alerted))
                .distinct()
                .limit(MAX_HUBS_WITH_ALERTED)
                .forEach(hubs::add);
        nodes.addAll(hubs);
        hubs.stream()
                .flatMap(this::turnsOf)
                .sorted(Comparator.comparingDouble(TieTurn::position))
                .takeWhile(turn -> nodes.size() < MAX_NODES)
                .forEachOrdered(turn -> {
                    if (nodes.add(turn.arc().source()) || nodes.add(turn.arc().target())) {
                        chosen.add(turn.arc());
                    }
                });
    }

    /** The hubs first. */
    IntStream nodes() {
        return nodes.stream().mapToInt(Integer::intValue);
    }

    boolean isHub(int node) {
        return hubs.contains(node);
    }

    /** Where there are too many, those of the hubs go first, and then the most changed. */
    List<ChangeMap.MapTie> ties() {
        Stream<MapArc> others = nodes.stream()
                .flatMap(node -> arcsOf(node, nodes::contains).stream())
                .sorted(Comparator.comparing((MapArc arc) -> !isHub(arc.source()) && !isHub(arc.target()))
                        .thenComparingDouble(arc -> -arc.change()));
        return Stream.concat(chosen.stream(), others)
                .distinct()
                .limit(MAX_TIES)
                .map(arc ->
                        new ChangeMap.MapTie(pair.id(arc.source()), pair.id(arc.target()), arc.before(), arc.after()))
                .toList();
    }

    /**
     * New, gone and reweighted ties are each spread over the hub's list, so that the picture has them in their true
     * proportions. A hub none of whose own ties changed shows those that it kept.
     */
    private Stream<TieTurn> turnsOf(int hub) {
        List<MapArc> all = arcsOf(hub, node -> true);
        boolean hasChange = all.stream().anyMatch(arc -> arc.change() > 0);
        Map<Integer, List<MapArc>> kinds = all.stream()
                .filter(arc -> arc.change() > 0 || !hasChange)
                .sorted(Comparator.comparingDouble((MapArc arc) -> -arc.change())
                        .thenComparingDouble(arc -> -importance[arc.other(hub)]))
                .collect(Collectors.groupingBy(
                        arc -> arc.before() == 0 ? 0 : arc.after() == 0 ? 1 : 2, TreeMap::new, Collectors.toList()));
        return kinds.values().stream()
                .flatMap(arcs -> IntStream.range(0, Math.min(MAX_NODES, arcs.size()))
                        .mapToObj(place -> new TieTurn(arcs.get(place), (double) place / arcs.size())));
    }

    private List<MapArc> arcsOf(int node, IntPredicate isWanted) {
        List<MapArc> arcs = new ArrayList<>();
        for (Way way : pair.ways()) {
            pair.forEachArc(node, way, (other, was, is) -> {
                if (isWanted.test(other)) {
                    boolean isSource = pair.isDirected() ? way == Way.OUT : node < other;
                    arcs.add(new MapArc(isSource ? node : other, isSource ? other : node, was, is));
                }
            });
        }
        return arcs;
    }
}
