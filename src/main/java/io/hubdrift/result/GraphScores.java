package io.hubdrift.result;

import io.hubdrift.analysis.cross.Domains;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.List;

/** The best nodes of each of some graphs. Its JSON is a document for each. */
public record GraphScores(List<Entry> graphs) implements Result {
    /** Of one graph. */
    public record Entry(String graph, List<NodeScores.Score> scores) {
        /** Leaves out the nodes that have no score at all. */
        public static Entry of(Domains domains, int domain, double[] scores, int top) {
            return new Entry(
                    domains.names().get(domain),
                    NodeScores.of(scores, domains.graph(domain)::id, top).scores().stream()
                            .filter(each -> each.score() > 0)
                            .toList());
        }
    }

    @Override
    public List<?> documents() {
        return graphs;
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("graph", "rank", "node", "score");
        for (Entry entry : graphs) {
            if (entry.scores().isEmpty()) {
                sheet.note("No node of %s has a score.", entry.graph());
            }
            for (int i = 0; i < entry.scores().size(); i++) {
                sheet.add(
                        entry.graph(),
                        i + 1,
                        entry.scores().get(i).node(),
                        entry.scores().get(i).score());
            }
        }
        return sheet;
    }
}
