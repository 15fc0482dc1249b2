package io.hubdrift.graph;

import io.hubdrift.base.Prefetch;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Two snapshots over one numbering: the nodes with a tie in either, in the order of their ids. A node that is absent
 * from one snapshot has degree 0 there. Of directed ones, the methods that do not speak of arcs give the undirected
 * view.
 */
public final class SnapshotPair {
    /** Weights this close, relatively, are the same: 0.1 + 0.2 is no change from 0.3. */
    private static final double SAME_WEIGHT = 1e-9;

    private final PackedIds ids;
    private final Adjacency before;
    private final Adjacency after;
    private final Digraph arcsBefore;
    private final Digraph arcsAfter;

    /** A visitor of each tie whose weight differs. An absent tie has weight 0. */
    @FunctionalInterface
    public interface ChangeVisitor {
        void visit(int neighbour, double before, double after);
    }

    public SnapshotPair(Snapshot before, Snapshot after) {
        int[] beforeNumbers = new int[before.nodeCount()];
        int[] afterNumbers = new int[after.nodeCount()];
        ids = new PackedIds(after.nodeCount(), after.packedIds().charCount());
        int b = 0;
        int a = 0;
        while (b < beforeNumbers.length || a < afterNumbers.length) {
            int order = b == beforeNumbers.length
                    ? 1
                    : a == afterNumbers.length ? -1 : before.packedIds().compare(b, after.packedIds(), a);
            int node = ids.size();
            ids.append((order <= 0 ? before : after).packedIds(), order <= 0 ? b : a);
            if (order <= 0) {
                beforeNumbers[b++] = node;
            }
            if (order >= 0) {
                afterNumbers[a++] = node;
            }
        }
        this.before = before.ties().renumbered(beforeNumbers, ids.size());
        this.after = after.ties().renumbered(afterNumbers, ids.size());
        boolean isDirected = before.arcs().isDirected() || after.arcs().isDirected();
        arcsBefore = isDirected ? before.arcs().renumbered(beforeNumbers, ids.size()) : Digraph.of(this.before);
        arcsAfter = isDirected ? after.arcs().renumbered(afterNumbers, ids.size()) : Digraph.of(this.after);
    }

    public int nodeCount() {
        return ids.size();
    }

    public String id(int node) {
        return ids.get(node);
    }

    /** The node of this id, or a negative number. */
    public int find(String id) {
        return Collections.binarySearch(ids, id, Snapshot::compareIds);
    }

    public Adjacency before() {
        return before;
    }

    public Adjacency after() {
        return after;
    }

    public boolean isDirected() {
        return arcsAfter.isDirected();
    }

    public Digraph arcsBefore() {
        return arcsBefore;
    }

    public Digraph arcsAfter() {
        return arcsAfter;
    }

    /** Visits the changed ties of a node, in the order of its neighbours. */
    public void forEachChange(int node, ChangeVisitor visitor) {
        forEachChange(before, after, node, visitor);
    }

    /** The same for its arcs of one way. */
    public void forEachChangedArc(int node, Way way, ChangeVisitor visitor) {
        forEachChange(arcsBefore.arcs(way), arcsAfter.arcs(way), node, visitor);
    }

    /** Visits all of a node's arcs of one way. One that has not changed has exactly the same two weights. */
    public void forEachArc(int node, Way way, ChangeVisitor visitor) {
        Adjacency.forEachInEither(
                arcsBefore.arcs(way),
                arcsAfter.arcs(way),
                node,
                (neighbour, was, is) -> visitor.visit(neighbour, differs(was, is) ? was : is, is));
    }

    /** The ways in which to look so as to meet each of a node's ties once. */
    public List<Way> ways() {
        return isDirected() ? List.of(Way.values()) : List.of(Way.OUT);
    }

    private static boolean differs(double was, double is) {
        return Math.abs(is - was) > SAME_WEIGHT * Math.max(was, is);
    }

    private static void forEachChange(Adjacency earlier, Adjacency later, int node, ChangeVisitor visitor) {
        Adjacency.forEachInEither(earlier, later, node, (neighbour, was, is) -> {
            if (differs(was, is)) {
                visitor.visit(neighbour, was, is);
            }
        });
    }

    /**
     * The graph of changed ties. A changed arc concerns both its ends, so the sizes of the two ways are added.
     *
     * @param size turns a tie's gain in weight, negative for a loss, into its weight here; 0 leaves it out
     */
    public Adjacency changes(DoubleUnaryOperator size) {
        // Counting first saves growing arrays, which would briefly take more than twice the memory.
        int[] offsets = new int[nodeCount() + 1];
        RowChanges row = new RowChanges(arcsBefore.out(), arcsAfter.out());
        for (int node = 0; node < nodeCount(); node++) {
            offsets[node + 1] = offsets[node] + row.find(node, size);
        }
        int[] targets = new int[offsets[nodeCount()]];
        double[] weights = new double[targets.length];
        for (int node = 0; node < nodeCount(); node++) {
            int count = row.find(node, size);
            System.arraycopy(row.targets, 0, targets, offsets[node], count);
            System.arraycopy(row.sizes, 0, weights, offsets[node], count);
        }
        Adjacency changed = new Adjacency(offsets, targets, weights);
        return isDirected() ? Digraph.ofArcs(changed).undirected() : changed;
    }

    /** Whether any arc's weight differs. */
    public boolean hasChange() {
        boolean[] found = {false};
        for (int node = 0; node < nodeCount() && !found[0]; node++) {
            forEachChangedArc(node, Way.OUT, (neighbour, was, is) -> found[0] = true);
        }
        return found[0];
    }

    /** The changed arcs of one node at a time. */
    private static final class RowChanges {
        private final Adjacency earlier;
        private final Adjacency later;
        private final int[] targets;
        private final double[] sizes;

        RowChanges(Adjacency earlier, Adjacency later) {
            this.earlier = earlier;
            this.later = later;
            targets = new int[earlier.maxDegree() + later.maxDegree()];
            sizes = new double[targets.length];
        }

        /** Says how many there are. The two rows are merged without branches, as none could be predicted. */
        int find(int node, DoubleUnaryOperator size) {
            int count = 0;
            int was = earlier.firstArc(node);
            int is = later.firstArc(node);
            while (was < earlier.endArc(node) && is < later.endArc(node)) {
                int order = earlier.target(was) - later.target(is);
                int takesEarlier = (order - 1) >>> 31;
                int takesLater = (-order - 1) >>> 31;
                count = add(
                        count,
                        Math.min(earlier.target(was), later.target(is)),
                        takesEarlier * earlier.weight(was),
                        takesLater * later.weight(is),
                        size);
                was += takesEarlier;
                is += takesLater;
            }
            for (; was < earlier.endArc(node); was++) {
                count = add(count, earlier.target(was), earlier.weight(was), 0, size);
            }
            for (; is < later.endArc(node); is++) {
                count = add(count, later.target(is), 0, later.weight(is), size);
            }
            return count;
        }

        private int add(int count, int target, double was, double is, DoubleUnaryOperator size) {
            targets[count] = target;
            sizes[count] = differs(was, is) ? size.applyAsDouble(is - was) : 0;
            return count + 1 - Prefetch.oneIfZero(Math.max(0, sizes[count]));
        }
    }
}
