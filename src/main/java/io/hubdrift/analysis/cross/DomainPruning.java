package io.hubdrift.analysis.cross;

import java.util.BitSet;

/**
 * Picks the graphs, or <i>domains</i>, that matter to a CrossQuery, so that the rest can be left out. A link of the
 * main network is as long as minus the logarithm of its closeness. A domain is kept if the way through it passes on at
 * least 0.3% of what the best way does.
 */
final class DomainPruning {
    private static final double LEAST_SHARE = 0.003;

    private DomainPruning() {}

    static BitSet between(NetworkOfNetworks domains, int from, int to) {
        double[] there = strongestWays(domains, from);
        double[] back = strongestWays(domains, to);
        BitSet kept = new BitSet();
        kept.set(from);
        kept.set(to);
        for (int domain = 0; domain < there.length && there[to] > 0; domain++) {
            if (there[domain] * back[domain] >= LEAST_SHARE * there[to]) {
                kept.set(domain);
            }
        }
        return kept;
    }

    /** Dijkstra's method on the dense main network, with products of closeness for sums of lengths. */
    private static double[] strongestWays(NetworkOfNetworks domains, int start) {
        double[] strengths = new double[domains.names().size()];
        boolean[] isSettled = new boolean[strengths.length];
        strengths[start] = 1;
        for (int domain = start; domain >= 0; ) {
            isSettled[domain] = true;
            int next = -1;
            for (int other = 0; other < strengths.length; other++) {
                if (domains.share(domain, other) > 0) {
                    strengths[other] = Math.max(strengths[other], strengths[domain] * domains.closeness(domain, other));
                }
                if (!isSettled[other] && strengths[other] > (next < 0 ? 0 : strengths[next])) {
                    next = other;
                }
            }
            domain = next;
        }
        return strengths;
    }
}
