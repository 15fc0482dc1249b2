package io.hubdrift.graph;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ObjDoubleConsumer;

/**
 * Gathers ties into a {@link Snapshot}, adding up the weights of repeated ones. Self loops and weights of zero leave no
 * trace. Memory grows with the distinct ties, however often they repeat.
 */
public final class SnapshotBuilder {
    private final Object2IntOpenHashMap<String> arrivals = new Object2IntOpenHashMap<>();
    private final ExactWeightSums weights = new ExactWeightSums();
    private long idChars;

    /** Adds to the tie between two nodes. The weight must be finite and not negative. */
    public SnapshotBuilder add(String source, String target, double weight) {
        return source.equals(target) ? this : addGroup(List.of(source, target), weight);
    }

    /** Adds to the tie between every two of the members, which must all differ. */
    public SnapshotBuilder addGroup(List<String> members, double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("a weight must be finite and not negative, but is " + weight);
        }
        if (weight > 0 && members.size() > 1) {
            forEachTie(members, tie -> weights.add(tie, weight));
        }
        return this;
    }

    /** Adds a term that {@link #forEachTerm} gave. */
    public void addTerm(List<String> pair, double term) {
        forEachTie(pair, tie -> weights.add(tie, term));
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
            offsets[v + 1]++;
        }
        Arrays.sort(ties);
        for (int node = 0; node < ids.length; node++) {
            offsets[node + 1] += offsets[node];
        }

        // Sorted ties fill each row in the order of its targets.
        int[] nextArc = offsets.clone();
        int[] targets = new int[2 * ties.length];
        double[] arcWeights = new double[targets.length];
        for (long tie : ties) {
            int u = first(tie);
            int v = second(tie);
            double weight = weights.sum(tie(arrivalOf[u], arrivalOf[v]));
            targets[nextArc[u]] = v;
            arcWeights[nextArc[u]++] = weight;
            targets[nextArc[v]] = u;
            arcWeights[nextArc[v]++] = weight;
        }
        return new Snapshot(ids, new Adjacency(offsets, targets, arcWeights));
    }

    ExactWeightSums weights() {
        return weights;
    }

    void forEachTie(List<String> members, LongConsumer visitor) {
        int[] nodes = new int[members.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = arrival(members.get(i));
            for (int j = 0; j < i; j++) {
                if (nodes[i] == nodes[j]) {
                    throw new IllegalArgumentException(members.get(i) + " is a member twice");
                }
                visitor.accept(tie(nodes[i], nodes[j]));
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

    private static long tie(int u, int v) {
        return ((long) Math.min(u, v) << Integer.SIZE) | Math.max(u, v);
    }

    private static int first(long tie) {
        return (int) (tie >>> Integer.SIZE);
    }

    private static int second(long tie) {
        return (int) tie;
    }
}
