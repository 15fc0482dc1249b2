package io.hubdrift.lab.evaluate.alert;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts a {@link PlantedChange} into a copy of one window. Its new partners are active there, and were never tied to it.
 */
final class ChangePlanter {
    private static final int NEW_TIES = 8;
    private static final int QUIET_DEGREE = 2;
    private static final int QUIET_WINDOWS = 4;
    private static final int MIN_SWAP_DEGREE = 5;
    private static final int BRIDGE_TIES = 4;
    private static final int MIN_GROUP = 6;
    private static final int GROUP = 20;

    private final Snapshot window;
    private final Adjacency ties;
    private final NodeActivity past;
    private final Random random;

    /** A window, and who was planted in it. */
    record Planted(Snapshot window, String node) {}

    ChangePlanter(Snapshot window, NodeActivity past, Random random) {
        this.window = window;
        this.past = past;
        this.random = random;
        ties = window.ties();
    }

    /** Nothing if the window has no node that fits. */
    Optional<Planted> plant(PlantedChange plant) {
        return switch (plant) {
            case QUIET -> any(quiet()).flatMap(id -> gain(id, everyone(), NEW_TIES));
            case NEWCOMER -> gain("\0newcomer", everyone(), NEW_TIES); // No real id starts so, as ids are trimmed.
            case SWAP ->
                any(everyone()
                                .filter(node -> ties.degree(node) >= MIN_SWAP_DEGREE)
                                .filter(node -> past.degree(window.id(node), 1) > 0)
                                .boxed()
                                .toList())
                        .flatMap(this::swap);
            case BRIDGE -> bridge();
        };
    }

    private List<String> quiet() {
        Map<String, Integer> degrees = everyone().boxed().collect(Collectors.toMap(window::id, ties::degree));
        return past.lately().stream()
                .filter(id -> degrees.getOrDefault(id, 0) <= QUIET_DEGREE)
                .filter(id ->
                        IntStream.rangeClosed(1, QUIET_WINDOWS).allMatch(age -> past.degree(id, age) <= QUIET_DEGREE))
                .toList();
    }

    private Optional<Planted> gain(String id, IntStream among, int count) {
        return strangers(id, among, count).map(partners -> {
            SnapshotBuilder builder = copyWithout(-1);
            partners.forEach(partner -> builder.add(id, partner, 1));
            return new Planted(builder.build(), id);
        });
    }

    private Optional<Planted> swap(int node) {
        String id = window.id(node);
        return strangers(id, everyone(), ties.degree(node)).map(partners -> {
            SnapshotBuilder builder = copyWithout(node);
            for (int i = 0; i < partners.size(); i++) {
                builder.add(id, partners.get(i), ties.weight(ties.firstArc(node) + i));
            }
            return new Planted(builder.build(), id);
        });
    }

    /** The far group is around a node of another large component, or else around the farthest node of this one. */
    private Optional<Planted> bridge() {
        NodePartition components = NodePartition.components(ties);
        double[] ones = new double[ties.nodeCount()];
        Arrays.fill(ones, 1);
        double[] sizes = components.sums(ones);
        List<Integer> grouped = everyone()
                .filter(node -> sizes[components.of(node)] >= MIN_GROUP)
                .boxed()
                .toList();
        return any(grouped).flatMap(node -> {
            IntArrayList near = nearestFirst(node);
            int far = any(grouped.stream()
                            .filter(other -> components.of(other) != components.of(node))
                            .toList())
                    .orElse(near.getInt(near.size() - 1));
            return gain(window.id(node), nearestFirst(far).intStream().limit(GROUP), BRIDGE_TIES);
        });
    }

    private IntArrayList nearestFirst(int start) {
        IntArrayList order = IntArrayList.of(start);
        BitSet seen = new BitSet();
        seen.set(start);
        for (int i = 0; i < order.size(); i++) {
            for (int arc = ties.firstArc(order.getInt(i)); arc < ties.endArc(order.getInt(i)); arc++) {
                if (!seen.get(ties.target(arc))) {
                    seen.set(ties.target(arc));
                    order.add(ties.target(arc));
                }
            }
        }
        return order;
    }

    private Optional<List<String>> strangers(String id, IntStream among, int count) {
        int node = everyone()
                .filter(other -> window.id(other).equals(id))
                .findFirst()
                .orElse(-1);
        List<String> strangers =
                new ArrayList<>(among.filter(other -> other != node && (node < 0 || !ties.hasTie(node, other)))
                        .mapToObj(window::id)
                        .filter(other -> !past.wereTied(id, other))
                        .toList());
        Collections.shuffle(strangers, random);
        return strangers.size() < count ? Optional.empty() : Optional.of(strangers.subList(0, count));
    }

    private SnapshotBuilder copyWithout(int left) {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int node = 0; node < ties.nodeCount(); node++) {
            for (int arc = ties.firstArc(node); arc < ties.endArc(node) && ties.target(arc) < node; arc++) {
                if (node != left && ties.target(arc) != left) {
                    builder.add(window.id(node), window.id(ties.target(arc)), ties.weight(arc));
                }
            }
        }
        return builder;
    }

    private IntStream everyone() {
        return IntStream.range(0, ties.nodeCount());
    }

    private <T> Optional<T> any(List<T> candidates) {
        return candidates.isEmpty() ? Optional.empty() : Optional.of(candidates.get(random.nextInt(candidates.size())));
    }
}
