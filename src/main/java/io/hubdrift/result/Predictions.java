package io.hubdrift.result;

import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.analysis.link.Predictor;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.List;

/** Ties that a graph lacks, likeliest first. */
public record Predictions(LinkMethod method, List<Link> links) implements Result {
    /** Only the order of the scores means anything. */
    public record Link(String source, String target, double score) {}

    public static Predictions of(Snapshot graph, LinkMethod method, List<Predictor.Link> links) {
        return new Predictions(
                method,
                links.stream()
                        .map(link -> new Link(graph.id(link.source()), graph.id(link.target()), link.score()))
                        .toList());
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("rank", "source", "target", "score")
                .note(
                        links.isEmpty() ? "There is no absent tie that %s can score." : "Likely new ties, by %s.",
                        method);
        for (int i = 0; i < links.size(); i++) {
            sheet.add(
                    i + 1,
                    links.get(i).source(),
                    links.get(i).target(),
                    links.get(i).score());
        }
        return sheet;
    }
}
