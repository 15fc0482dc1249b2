package io.hubdrift.result;

import io.hubdrift.analysis.Scoring;
import io.hubdrift.analysis.gene.Expression;
import io.hubdrift.analysis.gene.Significance;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The genes that are most rewired between two sets of samples.
 *
 * @param samples of each set
 * @param edges of each set's network
 * @param significant how many of all the genes have a false-discovery rate of 5% or less
 */
public record GeneHubs(
        String method,
        int genes,
        List<Integer> samples,
        List<Integer> edges,
        int permutations,
        long significant,
        List<Hub> hubs)
        implements Result {
    private static final double RATE = 0.05;

    /**
     * One gene.
     *
     * @param distance the mean absolute difference in its mutual information with the others
     */
    public record Hub(
            int rank,
            String gene,
            double score,
            int degreeBefore,
            int degreeAfter,
            double distance,
            double pValue,
            double fdr) {}

    public static GeneHubs of(
            Expression expression, SnapshotPair networks, Scoring scoring, int top, Significance test) {
        Ranking ranking = scoring.rank(networks, top, done -> {}).both();
        List<Hub> hubs = new ArrayList<>();
        for (int node : ranking.top(top)) {
            int gene = expression.genes().indexOf(networks.id(node));
            hubs.add(new Hub(
                    hubs.size() + 1,
                    networks.id(node),
                    ranking.score(node),
                    networks.before().degree(node),
                    networks.after().degree(node),
                    test.distance(gene),
                    test.pValue(gene),
                    test.falseDiscoveryRate(gene)));
        }
        int genes = expression.genes().size();
        return new GeneHubs(
                scoring.name(),
                genes,
                List.of(expression.firstCount(), expression.secondCount()),
                List.of(networks.before().tieCount(), networks.after().tieCount()),
                test.permutations(),
                IntStream.range(0, genes)
                        .filter(gene -> test.falseDiscoveryRate(gene) <= RATE)
                        .count(),
                hubs);
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("rank", "gene", "score", "degreeBefore", "degreeAfter", "distance", "pValue", "fdr")
                .note(
                        "%,d genes, in networks of %,d and %,d ties from %,d and %,d samples.",
                        genes, edges.get(0), edges.get(1), samples.get(0), samples.get(1))
                .note(
                        "By %,d permutations, %,d of the genes differ at a false-discovery rate (fdr) of 5%%.",
                        permutations, significant)
                .note("Hubs are picked for differing, so judge them by their fdr and not their p value.");
        hubs.forEach(hub -> sheet.add(
                hub.rank(),
                hub.gene(),
                hub.score(),
                hub.degreeBefore(),
                hub.degreeAfter(),
                hub.distance(),
                hub.pValue(),
                hub.fdr()));
        return sheet;
    }
}
