package io.hubdrift.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.hubdrift.analysis.community.GroupAgreement;
import io.hubdrift.analysis.community.Modularity;
import io.hubdrift.analysis.community.Quality;
import io.hubdrift.graph.Partition;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.Result;
import io.hubdrift.report.render.Sheet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The communities of a graph, largest first.
 *
 * @param agreement the normalised mutual information with the known groups, if there are any
 */
public record FoundCommunities(double modularity, @Nullable Double agreement, List<Community> communities)
        implements Result {
    /** Its members are in the order of their degrees, highest first. */
    public record Community(
            List<String> members, @JsonUnwrapped Quality quality) {}

    public static FoundCommunities of(Snapshot graph, Partition found, @Nullable Partition known) {
        return new FoundCommunities(
                Modularity.of(graph.ties(), found),
                known == null ? null : GroupAgreement.of(found, known),
                Arrays.stream(found.members())
                        .sorted(Comparator.comparingInt(members -> -members.length))
                        .map(members ->
                                new Community(bestKnownFirst(graph, members), Quality.of(graph.ties(), members)))
                        .toList());
    }

    static List<String> bestKnownFirst(Snapshot graph, int[] members) {
        return Arrays.stream(members)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -graph.ties().degree(node)))
                .map(graph::id)
                .toList();
    }

    @Override
    public Sheet sheet() {
        Sheet sheet = new Sheet(
                        "size",
                        "ties",
                        "density",
                        "expansion",
                        "cutRatio",
                        "conductance",
                        "normalizedCut",
                        "triangles",
                        "members")
                .note("Communities: %,d. Modularity: %.4f.", communities.size(), modularity);
        if (agreement != null) {
            sheet.note("Agreement with the known groups: %.3f (normalised mutual information).", agreement);
        }
        for (Community each : communities) {
            Quality its = each.quality();
            sheet.add(
                    each.members().size(),
                    its.edgesInside(),
                    its.internalDensity(),
                    its.expansion(),
                    its.cutRatio(),
                    its.conductance(),
                    its.normalizedCut(),
                    its.triangleParticipation(),
                    each.members());
        }
        return sheet;
    }
}
