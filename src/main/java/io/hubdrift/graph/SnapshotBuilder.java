package io.hubdrift.graph;

import io.hubdrift.base.TieKind;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.LongStream;

/**
 * Gathers ties into a {@link Snapshot}, adding up the weights of repeated ones. Self loops and weights of zero leave no
 * trace. Memory grows with the distinct ties, however often they repeat.
 */
public final class SnapshotBuilder {
    private final Object2IntOpenHashMap<String> arrivals = new Object2IntOpenHashMap<>();
    private final ExactWeightSums weights = new ExactWeightSums();
    private final TieKind kind;
    private long idChars;

    public SnapshotBuilder() {
        this(TieKind.UNDIRECTED);
    }

    public SnapshotBuilder(TieKind kind) {
        this.kind = kind;
    }

    /** Adds to the tie from one node to another. The weight must be finite and not negative. */
    public SnapshotBuilder add(String source, String target, double weight) {
        return source.equals(target) ? this : add(List.of(source, target), true, weight);
    }

    /** Adds to the tie between every two of the members, both ways. They must all differ. */
    public SnapshotBuilder addGroup(List<String> members, double weight) {
        return add(members, false, weight);
    }

    /** Adds to the ties among some members. If they are one-way, they go from the earlier member to the later. */
    public SnapshotBuilder add(List<String> members, boolean isOneWay, double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("a weight must be finite and not negative, but is " + weight);
        }
        if (weight > 0 && members.size() > 1) {
            forEachTie(members, isOneWay, tie -> weights.add(tie, weight));
        }
        return this;
    }

    /** Adds a term that {@link #forEachTerm} gave. */
    public void addTerm(List<String> pair, boolean isOneWay, double term) {
        forEachTie(pair, isOneWay, tie -> weights.add(tie, term));
    }

    /**
     * Goes through the ties as pairs with <i>terms</i>, from which another builder gets the very same sums. Most ties
     * have one, their weight; further ones are what rounding took from it.
     */
    public void forEachTerm(ObjDoubleConsumer<List<String>> visitor) {
        String[] ids = idsByArrival();
        weights.forEachTerm((tie, term) -> visitor.accept(List.of(ids[first(tie)], ids[second(tie)]), term));
    }

    /** With those that have lost all their ties, which a snapshot leaves out. */
    public int nodeCount() {
        return arrivals.size();
    }

    public TieKind kind() {
        return kind;
    }

    /** Where direction is kept, each way counts. */
    public int tieCount() {
        return weights.tieCount();
    }

    /** The total length of the distinct ids. */
    public long idChars() {
        return idChars;
    }

    /** With every weight 1, if it is to be binary. */
    public Snapshot build(boolean isBinary) {
        return isBinary ? build().unweighted() : build();
    }

    public Snapshot build() {
        long[] ties = weights.ties();
        if (kind == TieKind.MUTUAL) {
            ties = LongStream.of(ties)
                    .filter(tie -> weights.sum(arc(second(tie), first(tie))) > 0)
                    .toArray();
        }
        int ways = kind.keepsDirection() ? 1 : 2;
        String[] ids = tiedIds(ties);
        Arrays.sort(ids, Snapshot::compareIds);
        int[] arrivalOf = new int[ids.length];
        int[] numberOf = new int[arrivals.size()];
        for (int node = 0; node < ids.length; node++) {
            arrivalOf[node] = arrivals.getInt(ids[node]);
            numberOf[arrivalOf[node]] = node;
        }

        int[] offsets = new int[ids.length + 1];
        for (int i = 0; i < ties.length; i++) {
            int u = numberOf[first(ties[i])];
            int v = numberOf[second(ties[i])];
            ties[i] = tie(u, v);
            offsets[u + 1]++;
            offsets[v + 1] += ways - 1;
        }
        Arrays.sort(ties);
        for (int node = 0; node < ids.length; node++) {
            offsets[node + 1] += offsets[node];
        }

        // Sorted ties fill each row in the order of its targets.
        int[] nextArc = offsets.clone();
        int[] targets = new int[ways * ties.length];
        double[] arcWeights = new double[targets.length];
        for (long tie : ties) {
            int u = first(tie);
            int v = second(tie);
            double weight = weights.sum(tie(arrivalOf[u], arrivalOf[v]));
            targets[nextArc[u]] = v;
            arcWeights[nextArc[u]++] = weight;
            if (ways == 2) {
                targets[nextArc[v]] = u;
                arcWeights[nextArc[v]++] = weight;
            }
        }
        return snapshot(ids, new Adjacency(offsets, targets, arcWeights));
    }

    private Snapshot snapshot(String[] ids, Adjacency rows) {
        if (kind == TieKind.UNDIRECTED) {
            return new Snapshot(ids, rows);
        }
        Digraph arcs = Digraph.ofArcs(rows);
        Adjacency ties = kind == TieKind.MUTUAL ? arcs.mutual() : arcs.undirected();
        return new Snapshot(ids, ties, kind == TieKind.MUTUAL ? Digraph.of(ties) : arcs, kind);
    }

    ExactWeightSums weights() {
        return weights;
    }

    void forEachTie(List<String> members, boolean isOneWay, LongConsumer visitor) {
        int[] nodes = new int[members.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = arrival(members.get(i));
            for (int j = 0; j < i; j++) {
                if (nodes[i] == nodes[j]) {
                    throw new IllegalArgumentException(members.get(i) + " is a member twice");
                }
                visitor.accept(tie(nodes[j], nodes[i]));
                if (!isOneWay && kind.keepsDirection()) {
                    visitor.accept(tie(nodes[i], nodes[j]));
                }
            }
        }
    }

    private String[] idsByArrival() {
        String[] ids = new String[arrivals.size()];
        arrivals.object2IntEntrySet().fastForEach(arrival -> ids[arrival.getIntValue()] = arrival.getKey());
        return ids;
    }

    private String[] tiedIds(long[] ties) {
        BitSet tied = new BitSet(arrivals.size());
        for (long tie : ties) {
            tied.set(first(tie));
            tied.set(second(tie));
        }
        String[] ids = idsByArrival();
        return tied.stream().mapToObj(arrival -> ids[arrival]).toArray(String[]::new);
    }

    private int arrival(String id) {
        int arrival = arrivals.getOrDefault(id, -1);
        if (arrival < 0) {
            arrival = arrivals.size();
            arrivals.put(id, arrival);
            idChars += id.length();
        }
        return arrival;
    }

    private long tie(int u, int v) {
        return kind.keepsDirection() || u < v ? arc(u, v) : arc(v, u);
    }

    private static long arc(int from, int to) {
        return ((long) from << Integer.SIZE) | to;
    }

    private static int first(long tie) {
        return (int) (tie >>> Integer.SIZE);
    }

    private static int second(long tie) {
        return (int) tie;
    }
}
