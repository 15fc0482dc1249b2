package io.hubdrift.lab.simulate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Random;

/**
 * A graph that grows one group after another (Mitrovic and Tadic, "Search of weighted subgraphs on complex networks
 * with maximum likelihood methods", 2008).
 *
 * <p>Each node brings some links. A link goes to a node of the newest group, by its links in. With the chance of the
 * <i>cohesion</i> it comes from the new node, and otherwise from any node, by its links out.
 *
 * @param groups that of each node, counting from 0
 */
public record ModularGrowth(GeneratedGraph ties, IntList groups) {
    /** The paper's alpha: how attractive a node without links is, as a share of the links that it brings. */
    private static final double HEAD_START = 0.9;

    /** Grows a graph whose groups begin at random nodes, so that there are about this many. */
    public static ModularGrowth of(int nodes, int links, int groupCount, double cohesion, long seed) {
        Random random = new Random(seed);
        GeneratedGraph ties = new GeneratedGraph();
        IntList groups = IntArrayList.of(0);
        Urn everyone = new Urn(0, links);
        Urn group = new Urn(0, links);
        for (int node = 1; node < nodes; node++) {
            boolean isFounder = random.nextDouble() * (nodes - 1) < groupCount - 1;
            groups.add(groups.getInt(node - 1) + (isFounder ? 1 : 0));
            group = isFounder ? new Urn(node, links) : group;
            for (int link = 0; link < links; link++) {
                // A founder has nobody to link to, so its links all come from outside.
                int target = isFounder ? node : group.draw(node, random);
                int source = !isFounder && random.nextDouble() < cohesion ? node : everyone.draw(node, random);
                if (source != target) {
                    ties.add(source, target);
                    everyone.ends.add(source);
                    group.ends.add(target);
                }
            }
        }
        return new ModularGrowth(ties, groups);
    }

    /** The nodes from a first one on, each weighing its head start and its number of ends. */
    private static final class Urn {
        final IntList ends = new IntArrayList();
        private final int first;
        private final double headStart;

        Urn(int first, int links) {
            this.first = first;
            headStart = HEAD_START * links;
        }

        int draw(int end, Random random) {
            double even = headStart * (end - first);
            return random.nextDouble() * (even + ends.size()) < even
                    ? first + random.nextInt(end - first)
                    : ends.getInt(random.nextInt(ends.size()));
        }
    }
}
