package io.hubdrift.rank;

import io.hubdrift.base.TieKind;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded pairs of graphs in the shapes that trouble shortest-path code. */
public final class RandomPairs {
    public enum Shape {
        SPARSE,
        DENSE,
        DISCONNECTED,
        STARS,
        GRID,
        CHAIN
    }

    public enum Weights {
        ONES(1),
        WHOLE(1, 2, 3, 4, 6),
        /** By the inverse distance, three ties of 3 are as long as one of 1. */
        THIRDS(1, 3, 3, 3, 1.5),
        FRACTIONS(0.1, 0.2, 0.3, 0.1 + 0.2, 0.25, 0.5, 0.9),
        /** Lengths that are equal on a long path and not on a short one. */
        NEARLY_EQUAL(1, 1 + Math.E * 1e-10, 1 + Math.PI * 2e-10, 2),
        SPREAD(1e-4, 0.03, 1, 70, 1e5),
        FAR_APART(1e-23, 3e-12, 1, 2, 7e11, 1e300);

        private final double[] values;

        Weights(double... values) {
            this.values = values;
        }

        double draw(Random random) {
            return values[random.nextInt(values.length)];
        }
    }

    public enum Edit {
        WEIGHTS_ONLY,
        A_FEW_TIES,
        MOST_TIES,
        ADDITIONS_ONLY,
        FROM_NOTHING
    }

    private RandomPairs() {}

    /** Which ways the ties of a shape go. */
    public enum Orientation {
        UNDIRECTED,
        /** From lower nodes to higher ones: one-way chains, sinks, and no cycle. */
        FORWARD,
        /** Each tie one way or the other, which gives cycles and parts that cannot be reached. */
        ONE_WAY,
        /** The same, but most ties go both ways. */
        MOSTLY_BOTH,
        /** As before, and only those count. */
        MUTUAL;

        TieKind kind() {
            return this == UNDIRECTED ? TieKind.UNDIRECTED : this == MUTUAL ? TieKind.MUTUAL : TieKind.DIRECTED;
        }

        List<int[]> arcs(int[] tie, Random random) {
            if (this == UNDIRECTED || this == FORWARD) {
                return List.of(tie);
            }
            int[] back = {tie[1], tie[0]};
            return this != ONE_WAY && random.nextInt(4) > 0
                    ? List.of(tie, back)
                    : List.of(random.nextBoolean() ? tie : back);
        }
    }

    public static SnapshotPair draw(Shape shape, Weights weights, Edit edit, int nodes, long seed) {
        return draw(shape, Orientation.UNDIRECTED, weights, edit, nodes, seed);
    }

    public static SnapshotPair draw(
            Shape shape, Orientation orientation, Weights weights, Edit edit, int nodes, long seed) {
        Random random = new Random(seed);
        SnapshotBuilder before = new SnapshotBuilder(orientation.kind());
        SnapshotBuilder after = new SnapshotBuilder(orientation.kind());
        double share = edit == Edit.A_FEW_TIES ? 0.1 : 0.6;
        List<int[]> arcs = new ArrayList<>();
        ties(shape, nodes, random).forEach(tie -> arcs.addAll(orientation.arcs(tie, random)));
        for (int[] tie : arcs) {
            double was = weights.draw(random);
            double is = was;
            if (edit == Edit.FROM_NOTHING) {
                was = 0;
            } else if (random.nextDouble() < share) {
                int kind = edit == Edit.WEIGHTS_ONLY ? 0 : edit == Edit.ADDITIONS_ONLY ? 1 : random.nextInt(3);
                is = kind == 2 ? 0 : weights.draw(random);
                was = kind == 1 ? 0 : was;
            }
            before.add("n" + tie[0], "n" + tie[1], was);
            after.add("n" + tie[0], "n" + tie[1], is);
        }
        return new SnapshotPair(before.build(), after.build());
    }

    private static List<int[]> ties(Shape shape, int nodes, Random random) {
        int side = (int) Math.ceil(Math.sqrt(nodes));
        List<int[]> ties = new ArrayList<>();
        for (int v = 1; v < nodes; v++) {
            for (int u = 0; u < v; u++) {
                boolean tied = switch (shape) {
                    case SPARSE -> random.nextDouble() < 3.0 / nodes;
                    case DENSE -> random.nextDouble() < 0.6;
                    case DISCONNECTED -> u % 3 == v % 3 && random.nextDouble() < 9.0 / nodes;
                    case STARS -> u == v % 2;
                    case GRID -> v - u == side || (v - u == 1 && v % side != 0);
                    case CHAIN -> v - u == 1;
                };
                if (tied) {
                    ties.add(new int[] {u, v});
                }
            }
        }
        return ties;
    }
}
