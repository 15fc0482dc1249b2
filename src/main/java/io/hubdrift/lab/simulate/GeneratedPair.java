package io.hubdrift.lab.simulate;

import io.hubdrift.base.Seeds;
import io.hubdrift.graph.SnapshotPair;
import java.util.Random;
import java.util.function.LongFunction;

/** Two generated graphs on the same nodes, one before a change and one after it. */
public record GeneratedPair(GeneratedGraph before, GeneratedGraph after) {
    /** The DiffRank paper's graphs start from this many nodes. Here those form a ring. */
    public static final int SEED_NODES = 5;

    /** The paper does not say how many ties a new node makes. */
    public static final int DEFAULT_LINKS = 2;

    /** The paper's random model: both grow by preferential attachment, apart from the start. */
    public static GeneratedPair random(int nodes, int links, long seed) {
        return evolving(nodes, SEED_NODES, links, seed);
    }

    /** The paper's evolving model: they grow as one up to so many nodes, and then apart. */
    public static GeneratedPair evolving(int nodes, int shared, int links, long seed) {
        Random random = new Random(Seeds.of(seed, 0));
        GeneratedGraph before = new GeneratedGraph();
        for (int node = 0; node < SEED_NODES; node++) {
            before.add(node, (node + 1) % SEED_NODES);
        }
        for (int node = SEED_NODES; node < shared; node++) {
            RandomGraphs.attach(before, node, links, random);
        }
        GeneratedGraph after = before.copy();
        for (int node = shared; node < nodes; node++) {
            RandomGraphs.attach(before, node, links, random);
            RandomGraphs.attach(after, node, links, random);
        }
        return new GeneratedPair(before, after);
    }

    /** A graph of any model, and the same with a share of its ties drawn anew. */
    public static GeneratedPair redrawn(LongFunction<GeneratedGraph> model, double share, long seed) {
        GeneratedGraph before = model.apply(Seeds.of(seed, 0));
        return new GeneratedPair(before, before.mixedWith(model.apply(Seeds.of(seed, -1)), share, seed));
    }

    /** Unweighted, as in the paper. */
    public SnapshotPair snapshots() {
        return new SnapshotPair(before.snapshot().unweighted(), after.snapshot().unweighted());
    }
}
