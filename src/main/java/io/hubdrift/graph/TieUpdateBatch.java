package io.hubdrift.graph;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;

/**
 * A batch of adds and removes that is applied to a {@link SnapshotBuilder} at once, so that their order does not
 * matter. A remove erases the weight that a tie had before the batch. The tie then has the sum of all its adds here
 * if one of them is later than every remove, and is absent otherwise.
 */
public final class TieUpdateBatch {
    private final SnapshotBuilder builder;
    private final ExactWeightSums added = new ExactWeightSums();
    private final Long2LongMap lastAddMs = new Long2LongOpenHashMap();
    private final Long2LongMap lastRemoveMs = new Long2LongOpenHashMap();

    public TieUpdateBatch(SnapshotBuilder builder) {
        this.builder = builder;
    }

    /** Adds a positive weight to the tie between every two of the members, which must all differ. */
    public void add(List<String> members, double weight, long timeMs) {
        builder.forEachTie(members, tie -> {
            added.add(tie, weight);
            lastAddMs.mergeLong(tie, timeMs, Math::max);
        });
    }

    /** Removes the tie between every two of the members. */
    public void remove(List<String> members, long timeMs) {
        builder.forEachTie(members, tie -> lastRemoveMs.mergeLong(tie, timeMs, Math::max));
    }

    /** How many ties this holds in memory, beside those of the builder. */
    public int size() {
        return lastAddMs.size() + lastRemoveMs.size();
    }

    /** Call once, last. */
    public void apply() {
        for (Long2LongMap.Entry removal : lastRemoveMs.long2LongEntrySet()) {
            long tie = removal.getLongKey();
            builder.weights().remove(tie);
            if (removal.getLongValue() >= lastAddMs.getOrDefault(tie, Long.MIN_VALUE)) {
                added.remove(tie);
            }
        }
        added.forEachTerm(builder.weights()::add);
    }
}
