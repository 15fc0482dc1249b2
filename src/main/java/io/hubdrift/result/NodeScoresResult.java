package io.hubdrift.result;

import io.hubdrift.rank.score.Ranking;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The result of {@code analyze centrality}: nodes with their scores, best first. */
public record NodeScoresResult(List<Score> scores) implements CommandResult {
    /** The score of one node. */
    public record Score(String node, double score) {}

    public static NodeScoresResult of(double[] scores, IntFunction<String> ids, int top) {
        // The order is by twelve decimals, which would tie scores that are all small.
        double scale = Math.min(1, Arrays.stream(scores).max().orElse(0)) + Double.MIN_NORMAL;
        return new NodeScoresResult(Arrays.stream(Ranking.top(
                        Arrays.stream(scores).map(score -> score / scale).toArray(), top))
                .mapToObj(node -> new Score(ids.apply(node), scores[node]))
                .toList());
    }

    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("rank", "node", "score");
        for (int i = 0; i < scores.size(); i++) {
            table.add(i + 1, scores.get(i).node(), scores.get(i).score());
        }
        return scores.isEmpty() ? table.note("There is no node to list.") : table;
    }
}
