package io.hubdrift.result;

import io.hubdrift.analysis.community.DenseGroups;
import io.hubdrift.analysis.community.Quality;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The densest groups of a graph.
 *
 * @param core the k of its innermost k-core
 */
public record FoundGroups(int core, List<Group> groups) implements Result {
    /** Its kind is "core" or "quasi-clique". */
    public record Group(String kind, List<String> members, int edgesInside, double internalDensity) {}

    /** With up to so many of each kind. */
    public static FoundGroups of(Snapshot graph, double density, int top) {
        DenseGroups dense = new DenseGroups(graph.ties());
        return new FoundGroups(
                dense.innermost(),
                Stream.concat(
                                dense.innermostCores().stream().limit(top).map(nodes -> group("core", graph, nodes)),
                                dense.quasiCliques(density).stream()
                                        .limit(top)
                                        .map(nodes -> group("quasi-clique", graph, nodes)))
                        .toList());
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet("kind", "size", "ties", "density", "members")
                .note("In the innermost core, each member is tied to at least %d others.", core);
        groups.forEach(group -> sheet.add(
                group.kind(), group.members().size(), group.edgesInside(), group.internalDensity(), group.members()));
        return sheet;
    }

    private static Group group(String kind, Snapshot graph, int[] nodes) {
        Quality quality = Quality.of(graph.ties(), nodes);
        return new Group(
                kind, FoundCommunities.bestKnownFirst(graph, nodes), quality.edgesInside(), quality.internalDensity());
    }
}
