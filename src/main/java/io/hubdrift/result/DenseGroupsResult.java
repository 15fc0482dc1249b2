package io.hubdrift.result;

import io.hubdrift.analysis.community.CommunityQuality;
import io.hubdrift.analysis.community.DenseSubgraphs;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of {@code analyze dense}: the densest groups of a graph.
 *
 * @param core the k of its innermost k-core
 */
public record DenseGroupsResult(int core, List<DenseGroup> groups) implements CommandResult {
    /** One dense group. Its kind is "core" or "quasi-clique". */
    public record DenseGroup(String kind, List<String> members, int edgesInside, double internalDensity) {}

    /** With up to so many of each kind. */
    public static DenseGroupsResult of(Snapshot graph, double density, int top) {
        DenseSubgraphs dense = new DenseSubgraphs(graph.ties());
        return new DenseGroupsResult(
                dense.innermost(),
                Stream.concat(
                                dense.innermostCores().stream().limit(top).map(nodes -> group("core", graph, nodes)),
                                dense.quasiCliques(density).stream()
                                        .limit(top)
                                        .map(nodes -> group("quasi-clique", graph, nodes)))
                        .toList());
    }

    @Override
    public ResultTable table() {
        ResultTable table = new ResultTable("kind", "size", "ties", "density", "members")
                .note("In the innermost core, each member is tied to at least %d others.", core);
        groups.forEach(group -> table.add(
                group.kind(), group.members().size(), group.edgesInside(), group.internalDensity(), group.members()));
        return table;
    }

    private static DenseGroup group(String kind, Snapshot graph, int[] nodes) {
        CommunityQuality quality = CommunityQuality.of(graph.ties(), nodes);
        return new DenseGroup(
                kind, CommunitiesResult.bestKnownFirst(graph, nodes), quality.edgesInside(), quality.internalDensity());
    }
}
