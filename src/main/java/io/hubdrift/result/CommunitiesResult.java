package io.hubdrift.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.hubdrift.analysis.community.CommunityQuality;
import io.hubdrift.analysis.community.Modularity;
import io.hubdrift.analysis.community.NormalisedMutualInformation;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.report.render.CommandResult;
import io.hubdrift.report.render.ResultTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code analyze communities}: the communities of a graph, largest first.
 *
 * @param agreement the normalised mutual information with the known groups, if there are any
 */
public record CommunitiesResult(double modularity, @Nullable Double agreement, List<FoundCommunity> communities)
        implements CommandResult {
    /** One community. Its members are in the order of their degrees, highest first. */
    public record FoundCommunity(
            List<String> members, @JsonUnwrapped CommunityQuality quality) {}

    public static CommunitiesResult of(Snapshot graph, NodePartition found, @Nullable NodePartition known) {
        return new CommunitiesResult(
                Modularity.of(graph.ties(), found),
                known == null ? null : NormalisedMutualInformation.of(found, known),
                Arrays.stream(found.members())
                        .sorted(Comparator.comparingInt(members -> -members.length))
                        .map(members -> new FoundCommunity(
                                bestKnownFirst(graph, members), CommunityQuality.of(graph.ties(), members)))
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
    public ResultTable table() {
        ResultTable table = new ResultTable(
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
            table.note("Agreement with the known groups: %.3f (normalised mutual information).", agreement);
        }
        for (FoundCommunity each : communities) {
            CommunityQuality its = each.quality();
            table.add(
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
        return table;
    }
}
