package io.hubdrift.lab.simulate;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Random;
import java.util.function.Function;

/** Seeded generators of the classic random graph models. None has a self loop or a repeated tie. */
public final class RandomGraphs {
    /** Of Graph 500: the chances of the four quarters of the matrix, summed up. */
    private static final double[] QUARTERS = {0.57, 0.76, 0.95};

    /** A dense Kronecker graph would wait for ever for its rarest ties. */
    private static final int MAX_DRAWS_PER_TIE = 200;

    private RandomGraphs() {}

    /** Barabasi and Albert: each node ties itself to earlier ones, in proportion to their degree. */
    public static GeneratedGraph preferential(int nodes, int ties, long seed) {
        Random random = new Random(seed);
        GeneratedGraph graph = new GeneratedGraph().add(0, 1);
        for (int node = 2; node < nodes; node++) {
            attach(graph, node, (int) Math.max(1, (long) ties * (node + 1) / nodes - graph.size()), random);
        }
        return graph;
    }

    /** Every tie is as likely as any other. */
    public static GeneratedGraph erdosRenyi(int nodes, int ties, long seed) {
        return drawn(ties, seed, random -> {
            int source = random.nextInt(nodes);
            int target = random.nextInt(nodes);
            return new int[] {source, source < target ? target : source};
        });
    }

    /** Leskovec and Faloutsos: each bit of a tie's ends picks a quarter of the matrix. Some nodes get no tie. */
    public static GeneratedGraph kronecker(int nodes, int ties, long seed) {
        return drawn(ties, seed, random -> {
            int[] ends = new int[2];
            for (int bit = 1; bit < nodes; bit *= 2) {
                double draw = random.nextDouble();
                ends[0] += draw >= QUARTERS[1] ? bit : 0;
                ends[1] += draw >= QUARTERS[2] || (draw >= QUARTERS[0] && draw < QUARTERS[1]) ? bit : 0;
            }
            return Math.max(ends[0], ends[1]) < nodes ? ends : new int[2];
        });
    }

    public static GeneratedGraph grid(int side) {
        GeneratedGraph graph = new GeneratedGraph();
        for (int node = 0; node < side * side; node++) {
            if (node % side > 0) {
                graph.add(node, node - 1);
            }
            if (node >= side) {
                graph.add(node, node - side);
            }
        }
        return graph;
    }

    /** Ties a new node to so many others, or to all if there are fewer. */
    static void attach(GeneratedGraph graph, int node, int ties, Random random) {
        int known = graph.size();
        IntSet chosen = new IntOpenHashSet();
        while (chosen.size() < Math.min(node, ties)) {
            int other = graph.drawEnd(known, random);
            if (chosen.add(other)) {
                graph.add(node, other);
            }
        }
    }

    /** A draw of two equal ends is a miss. */
    private static GeneratedGraph drawn(int ties, long seed, Function<Random, int[]> draw) {
        Random random = new Random(seed);
        LongSet seen = new LongOpenHashSet();
        GeneratedGraph graph = new GeneratedGraph();
        for (long draws = 0; graph.size() < ties && draws < (long) MAX_DRAWS_PER_TIE * ties; draws++) {
            int[] ends = draw.apply(random);
            long tie = (long) Math.min(ends[0], ends[1]) << Integer.SIZE | Math.max(ends[0], ends[1]);
            if (ends[0] != ends[1] && seen.add(tie)) {
                graph.add(ends[0], ends[1]);
            }
        }
        return graph;
    }
}
