package io.hubdrift.lab.simulate;

import io.hubdrift.base.Seeds;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** A generated graph, as a list of the two numbered ends of each tie. A tie that is listed twice weighs double. */
public final class GeneratedGraph {
    private final IntArrayList ends = new IntArrayList();

    /** A visitor of each tie in turn. */
    @FunctionalInterface
    public interface TieVisitor {
        void visit(int source, int target);
    }

    public static String id(int node) {
        return "n" + node;
    }

    public GeneratedGraph add(int source, int target) {
        ends.add(source);
        ends.add(target);
        return this;
    }

    public int size() {
        return ends.size() / 2;
    }

    public void forEach(TieVisitor visitor) {
        for (int i = 0; i < ends.size(); i += 2) {
            visitor.visit(ends.getInt(i), ends.getInt(i + 1));
        }
    }

    public GeneratedGraph copy() {
        return without(0, 0);
    }

    /** A copy, from which each tie is missing with this chance. */
    public GeneratedGraph without(double chance, long seed) {
        Random random = new Random(seed);
        GeneratedGraph kept = new GeneratedGraph();
        forEach((source, target) -> {
            if (random.nextDouble() >= chance) {
                kept.add(source, target);
            }
        });
        return kept;
    }

    /** A copy in which about this share of the ties are replaced by those of another graph. */
    public GeneratedGraph mixedWith(GeneratedGraph other, double share, long seed) {
        GeneratedGraph mixed = without(share, Seeds.of(seed, 1));
        other.without(1 - share, Seeds.of(seed, 2)).forEach(mixed::add);
        return mixed;
    }

    public Snapshot snapshot() {
        return snapshot((source, target) -> 1);
    }

    public Snapshot snapshot(IntBinaryOperator weight) {
        SnapshotBuilder builder = new SnapshotBuilder();
        forEach((source, target) -> builder.add(id(source), id(target), weight.applyAsInt(source, target)));
        return builder.build();
    }

    /** A node, drawn in proportion to its degree among so many of the first ties. */
    int drawEnd(int ties, Random random) {
        return ends.getInt(random.nextInt(2 * ties));
    }
}
