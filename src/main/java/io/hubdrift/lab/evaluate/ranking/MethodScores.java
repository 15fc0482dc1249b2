package io.hubdrift.lab.evaluate.ranking;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.hubdrift.analysis.Scoring;
import io.hubdrift.analysis.centrality.Centrality;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.evaluate.ranking.Yardstick.Agreement;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How each method does on one pair of graphs. */
public record MethodScores(List<Row> methods) implements Result {
    /** One method. DiffRank's name is "diffrank-auto" where it chose its own lambda. */
    public record Row(
            String method,
            @Nullable Double lambda,
            @JsonUnwrapped Agreement agreement) {}

    /** Of DiffRank at some lambdas, the paper's two baselines, and the method that the user chose. */
    public static MethodScores of(SnapshotPair pair, Scoring chosen) {
        Yardstick yardstick = new Yardstick(pair);
        RankSettings settings = chosen.settings();
        Stream<Scoring> lambdas = DoubleStream.of(0, 0.25, 0.5, 0.75, 1, settings.lambda())
                .sorted()
                .mapToObj(lambda -> Scoring.diffRank(settings.withLambda(lambda)));
        Stream<Scoring> others = Stream.of(
                new Scoring(settings, null, true),
                new Scoring(settings, Centrality.PAGERANK, false),
                new Scoring(settings, Centrality.DEGREE, false),
                new Scoring(settings, chosen.difference(), false));
        return new MethodScores(Stream.concat(lambdas, others)
                .distinct()
                .map(scoring -> new Row(
                        scoring.name() + (scoring.choosesLambda() ? "-auto" : ""),
                        scoring.difference() == null
                                ? scoring.settledFor(pair).settings().lambda()
                                : null,
                        yardstick.measure(scoring)))
                .toList());
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("method", "lambda", "localTau", "globalTau", "localNdcg", "globalNdcg")
                .note("Agreement with each node's change in ties (local) and in the paths that need it (global).")
                .note("Tau is over all nodes, and NDCG over the first %d.", Yardstick.NDCG_TOP);
        for (Row row : methods) {
            Agreement found = row.agreement();
            sheet.add(
                    row.method(),
                    row.lambda(),
                    found.localTau(),
                    found.globalTau(),
                    found.localNdcg(),
                    found.globalNdcg());
        }
        return sheet;
    }
}
