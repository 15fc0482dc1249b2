package io.hubdrift.analysis.centrality;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import java.util.Arrays;

/**
 * Kleinberg's hubs and authorities (1998), by power iteration from equal hub scores. Each list sums to 1. It stops when
 * a round moves the hubs by less than 1e-13 in all.
 */
final class Hits {
    private static final double SETTLED = 1e-13;
    private static final double MAX_ARCS_VISITED = 1e10;

    private final double[] hubs;
    private final double[] authorities;

    Hits(Digraph graph) {
        Adjacency out = graph.out().rescaled();
        hubs = new double[out.nodeCount()];
        authorities = new double[out.nodeCount()];
        Arrays.fill(hubs, out.arcCount() == 0 ? 0 : 1.0 / hubs.length);
        for (long round = 0; out.arcCount() > 0 && iterate(out) > SETTLED; round++) {
            Workers.stopIfInterrupted();
            if (round * (double) (out.arcCount() + out.nodeCount()) > MAX_ARCS_VISITED) {
                throw new TooCostlyException("hubs and authorities do not settle on this graph; pagerank always does");
            }
        }
    }

    double[] hubs() {
        return hubs;
    }

    double[] authorities() {
        return authorities;
    }

    private double iterate(Adjacency out) {
        Arrays.fill(authorities, 0);
        for (int node = 0; node < hubs.length; node++) {
            for (int arc = out.firstArc(node); arc < out.endArc(node); arc++) {
                authorities[out.target(arc)] += out.weight(arc) * hubs[node];
            }
        }
        double authority = Arrays.stream(authorities).sum();
        Arrays.setAll(authorities, node -> authorities[node] / authority);
        double[] next = out.times(authorities);
        double total = Arrays.stream(next).sum();
        double moved = 0;
        for (int node = 0; node < hubs.length; node++) {
            moved += Math.abs(next[node] / total - hubs[node]);
            hubs[node] = next[node] / total;
        }
        return moved;
    }
}
