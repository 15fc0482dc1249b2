package io.hubdrift.result;

import io.hubdrift.analysis.cross.NetworkOfNetworks;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.List;

/**
 * The result of {@code crossrank} and {@code crossquery}: the best nodes of each of some graphs. Its JSON is a document
 * for each.
 */
public record GraphScoresResult(List<ScoredGraph> graphs) implements CommandResult {
    /** The best nodes of one graph. */
    public record ScoredGraph(String graph, List<NodeScoresResult.Score> scores) {
        /** Leaves out the nodes that have no score at all. */
        public static ScoredGraph of(NetworkOfNetworks domains, int domain, double[] scores, int top) {
            return new ScoredGraph(
                    domains.names().get(domain),
                    NodeScoresResult.of(scores, domains.graph(domain)::id, top).scores().stream()
                            .filter(each -> each.score() > 0)
                            .toList());
        }
    }

    @Override
    public List<?> documents() {
        return graphs;
    }

    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("graph", "rank", "node", "score");
        for (ScoredGraph entry : graphs) {
            if (entry.scores().isEmpty()) {
                table.note("No node of %s has a score.", entry.graph());
            }
            for (int i = 0; i < entry.scores().size(); i++) {
                table.add(
                        entry.graph(),
                        i + 1,
                        entry.scores().get(i).node(),
                        entry.scores().get(i).score());
            }
        }
        return table;
    }
}
