package io.hubdrift.analysis.centrality;

import io.hubdrift.graph.Adjacency;
import java.util.Arrays;

/**
 * Computes the k-core number of each node, in linear time (Batagelj and Zaversnik 2003). A node's is the largest k for
 * which it is in a group whose members all have k ties or more among themselves.
 */
public final class CoreNumbers {
    private CoreNumbers() {}

    public static int[] of(Adjacency graph) {
        int[] degrees = new int[graph.nodeCount()];
        Arrays.setAll(degrees, graph::degree);
        // The nodes by degree. Those of degree d begin at starts[d].
        int[] starts = new int[degrees.length + 2];
        for (int degree : degrees) {
            starts[degree + 2]++;
        }
        for (int degree = 1; degree < starts.length; degree++) {
            starts[degree] += starts[degree - 1];
        }
        int[] order = new int[degrees.length];
        int[] places = new int[degrees.length];
        for (int node = 0; node < degrees.length; node++) {
            places[node] = starts[degrees[node] + 1]++;
            order[places[node]] = node;
        }
        for (int place = 0; place < order.length; place++) {
            int node = order[place];
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int other = graph.target(arc);
                if (degrees[other] > degrees[node]) {
                    int front = starts[degrees[other]--]++;
                    order[places[other]] = order[front];
                    places[order[front]] = places[other];
                    order[front] = other;
                    places[other] = front;
                }
            }
        }
        return degrees;
    }
}
