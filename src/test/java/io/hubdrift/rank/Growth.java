package io.hubdrift.rank;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Random;

/** Seeded graphs of any size, as the two ends of each tie in turn. */
record Growth(IntArrayList ends) {
    /** Each node ties itself to earlier ones, in proportion to their degree. */
    static Growth preferential(int nodes, int ties, long seed) {
        Random random = new Random(seed);
        IntArrayList ends = IntArrayList.of(0, 1);
        for (int node = 2; node < nodes; node++) {
            int known = ends.size();
            long wanted = Math.min(node, Math.max(1, (long) ties * (node + 1) / nodes - known / 2));
            LongOpenHashSet chosen = new LongOpenHashSet();
            while (chosen.size() < wanted) {
                int other = ends.getInt(random.nextInt(known));
                if (chosen.add(other)) {
                    ends.add(node);
                    ends.add(other);
                }
            }
        }
        return new Growth(ends);
    }

    /** Ties between nodes that are drawn alike. */
    static Growth uniform(int nodes, int ties, long seed) {
        Random random = new Random(seed);
        LongOpenHashSet seen = new LongOpenHashSet();
        IntArrayList ends = new IntArrayList();
        while (seen.size() < ties) {
            int u = random.nextInt(nodes);
            int v = random.nextInt(nodes);
            if (u < v && seen.add((long) u * nodes + v)) {
                ends.add(u);
                ends.add(v);
            }
        }
        return new Growth(ends);
    }

    static Growth grid(int side) {
        IntArrayList ends = new IntArrayList();
        for (int node = 0; node < side * side; node++) {
            if (node % side > 0) {
                ends.addElements(ends.size(), new int[] {node, node - 1});
            }
            if (node >= side) {
                ends.addElements(ends.size(), new int[] {node, node - side});
            }
        }
        return new Growth(ends);
    }

    Growth without(double share, long seed) {
        Random random = new Random(seed);
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < ends.size(); i += 2) {
            if (random.nextDouble() >= share) {
                kept.addAll(ends.subList(i, i + 2));
            }
        }
        return new Growth(kept);
    }

    Growth with(int... more) {
        IntArrayList all = new IntArrayList(ends);
        all.addElements(all.size(), more);
        return new Growth(all);
    }

    /** A tie's weight, from 1 to 4, follows from its ends. */
    Snapshot snapshot() {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int i = 0; i < ends.size(); i += 2) {
            builder.add("n" + ends.getInt(i), "n" + ends.getInt(i + 1), 1 + (ends.getInt(i) + ends.getInt(i + 1)) % 4);
        }
        return builder.build();
    }
}
