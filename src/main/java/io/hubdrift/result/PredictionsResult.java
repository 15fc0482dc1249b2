package io.hubdrift.result;

import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.analysis.link.LinkPredictor;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.List;

/** The result of {@code predict}: ties that a graph lacks, likeliest first. */
public record PredictionsResult(LinkMethod method, List<PredictedTie> links) implements CommandResult {
    /** One predicted tie. Only the order of the scores means anything. */
    public record PredictedTie(String source, String target, double score) {}

    public static PredictionsResult of(Snapshot graph, LinkMethod method, List<LinkPredictor.Link> links) {
        return new PredictionsResult(
                method,
                links.stream()
                        .map(link -> new PredictedTie(graph.id(link.source()), graph.id(link.target()), link.score()))
                        .toList());
    }

    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("rank", "source", "target", "score")
                .note(
                        links.isEmpty() ? "There is no absent tie that %s can score." : "Likely new ties, by %s.",
                        method);
        for (int i = 0; i < links.size(); i++) {
            table.add(
                    i + 1,
                    links.get(i).source(),
                    links.get(i).target(),
                    links.get(i).score());
        }
        return table;
    }
}
