package io.hubdrift.report;

import io.hubdrift.analysis.centrality.CoreNumbers;
import io.hubdrift.analysis.centrality.PageRank;
import io.hubdrift.analysis.community.Modularity;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.report.CommunityChanges.Community;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes the {@link NodeRole} of each node in one snapshot of a pair. */
final class NodeRoles {
    private static final int LEADERS = 3;

    private static final MathContext DIGITS = new MathContext(4);

    private final Adjacency graph;
    private final IntFunction<String> ids;
    private final NodePartition communities;
    private final int[][] members;
    private final double[] pageRanks;
    private final int[] cores;
    private final Map<Integer, Community> named = new HashMap<>();
    private final Map<Integer, NodeRole> roles = new HashMap<>();

    NodeRoles(Adjacency graph, IntFunction<String> ids, NodePartition communities) {
        this.graph = graph;
        this.ids = ids;
        this.communities = communities;
        members = communities.members();
        cores = CoreNumbers.of(graph);
        // The nodes of the other snapshot alone take a share, and change nothing else.
        pageRanks = PageRank.roughly(graph);
        double present = IntStream.range(0, pageRanks.length)
                .filter(node -> graph.degree(node) > 0)
                .mapToDouble(node -> pageRanks[node])
                .sum();
        Arrays.setAll(pageRanks, node -> pageRanks[node] / present);
    }

    double modularity() {
        return Math.rint(Modularity.of(graph, communities) * 1e4) / 1e4 + 0.0;
    }

    /** Null for a node without ties. */
    @Nullable
    NodeRole role(int node) {
        if (graph.degree(node) == 0) {
            return null;
        }
        return roles.computeIfAbsent(node, unknown -> {
            BitSet bridged = new BitSet();
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                bridged.set(communities.of(graph.target(arc)));
            }
            double pageRank = new BigDecimal(pageRanks[node], DIGITS).doubleValue();
            return new NodeRole(community(communities.of(node)), bridged.cardinality(), pageRank, cores[node]);
        });
    }

    Community community(int number) {
        return named.computeIfAbsent(number, unnamed -> {
            int[] nodes = members[number];
            int[] best = Ranking.top(
                    Arrays.stream(nodes).mapToDouble(node -> pageRanks[node]).toArray(), LEADERS);
            return new Community(
                    Arrays.stream(best)
                            .mapToObj(place -> ids.apply(nodes[place]))
                            .toList(),
                    nodes.length);
        });
    }
}
