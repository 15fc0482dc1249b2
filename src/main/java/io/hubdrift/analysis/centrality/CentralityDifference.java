package io.hubdrift.analysis.centrality;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.score.Rankings;
import java.util.Arrays;

/**
 * Ranks nodes by how much a centrality differs between two graphs: the baselines of the DiffRank paper, and their like.
 * Both graphs have all the nodes of either. Degrees are shares of their graph's largest, which makes DiffK.
 */
public final class CentralityDifference {
    /** Scores this close, relatively, differ by rounding alone. */
    private static final double SAME = 1e-9;

    private CentralityDifference() {}

    public static Rankings rank(SnapshotPair pair, Centrality centrality, RankSettings settings) {
        double[] before = scores(pair.before(), centrality, settings);
        double[] after = scores(pair.after(), centrality, settings);
        double[] gains = new double[before.length];
        Arrays.setAll(gains, node -> {
            double gain = after[node] - before[node];
            return Math.abs(gain) > SAME * Math.max(before[node], after[node]) ? gain : 0;
        });
        return Rankings.ofGains(gains);
    }

    private static double[] scores(Adjacency graph, Centrality centrality, RankSettings settings) {
        double[] scores = centrality.of(graph, settings.distance(), settings.threads());
        if (centrality == Centrality.DEGREE) {
            double largest = Math.max(1, Arrays.stream(scores).max().orElse(1));
            Arrays.setAll(scores, node -> scores[node] / largest);
        }
        return scores;
    }
}
