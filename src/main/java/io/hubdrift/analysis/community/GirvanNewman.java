package io.hubdrift.analysis.community;

import io.hubdrift.analysis.centrality.Brandes;
import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Subgraphs;
import io.hubdrift.rank.path.Distance;

/**
 * Girvan-Newman community detection, which removes the tie of the highest betweenness, by hops, again and again (Newman
 * and Girvan 2004). Each removal takes a search from every node.
 */
final class GirvanNewman {
    private static final double SAME = 1e-9;

    private GirvanNewman() {}

    /** Stops at so many groups; with 0, it goes to the end and takes the best modularity. */
    static NodePartition of(Adjacency graph, int groups) {
        TooCostlyException.check(
                2 * graph.searchedArcs() * graph.tieCount(), "girvan-newman", "louvain suits any size");
        NodePartition best = NodePartition.components(graph);
        double bestModularity = Modularity.of(graph, best);
        for (Adjacency left = graph; left.tieCount() > 0 && (groups == 0 || best.count() < groups); ) {
            Workers.stopIfInterrupted();
            left = withoutBusiestTie(left);
            NodePartition pieces = NodePartition.components(left);
            double modularity = Modularity.of(graph, pieces);
            if (groups > 0 || modularity > bestModularity) {
                best = pieces;
                bestModularity = modularity;
            }
        }
        return best;
    }

    /** Of equally busy ones, the first. */
    private static Adjacency withoutBusiestTie(Adjacency graph) {
        Brandes brandes = new Brandes(graph, Distance.HOPS);
        // Every pair is counted from both ends, so an arc has the same load as its mirror image.
        double[] loads = new double[graph.arcCount()];
        for (int source = 0; source < graph.nodeCount(); source++) {
            brandes.addArcBetweenness(source, loads);
        }
        double most = 0;
        int[] ends = new int[2];
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                if (loads[arc] > most * (1 + SAME)) {
                    most = loads[arc];
                    ends[0] = Math.min(node, graph.target(arc));
                    ends[1] = Math.max(node, graph.target(arc));
                }
            }
        }
        return Subgraphs.filterTies(
                graph, (node, other) -> Math.min(node, other) != ends[0] || Math.max(node, other) != ends[1]);
    }
}
