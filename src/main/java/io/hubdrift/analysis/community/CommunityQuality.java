package io.hubdrift.analysis.community;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Subgraphs;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measures how well a community holds together, by counting its ties (Yang and Leskovec 2012). A share of nothing is 0.
 * The components are the JSON fields.
 *
 * @param expansion ties that leave, for each member
 * @param cutRatio ties that leave, of all that could
 * @param conductance the share of the members' arcs that leave
 * @param triangleParticipation the share of members that are in a triangle of members
 */
public record CommunityQuality(
        double internalDensity,
        int edgesInside,
        double expansion,
        double cutRatio,
        double conductance,
        double normalizedCut,
        double triangleParticipation) {
    /** The members must be in ascending order. */
    public static CommunityQuality of(Adjacency graph, int[] members) {
        Adjacency inside = Subgraphs.induced(graph, members);
        double size = members.length;
        double leaving = Arrays.stream(members).map(graph::degree).sum() - inside.arcCount();
        double conductance = share(leaving, inside.arcCount() + leaving);
        long inTriangles = IntStream.range(0, members.length)
                .filter(node -> isInATriangle(inside, node))
                .count();
        return new CommunityQuality(
                share(inside.arcCount(), size * (size - 1)),
                inside.tieCount(),
                leaving / size,
                share(leaving, size * (graph.nodeCount() - size)),
                conductance,
                conductance + share(leaving, graph.arcCount() - inside.arcCount() + leaving),
                (double) inTriangles / size);
    }

    private static boolean isInATriangle(Adjacency graph, int node) {
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int other = graph.target(arc);
            int fewer = graph.degree(other) < graph.degree(node) ? other : node;
            for (int third = graph.firstArc(fewer); third < graph.endArc(fewer); third++) {
                if (graph.hasTie(node + other - fewer, graph.target(third))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double share(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
