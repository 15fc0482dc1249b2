package io.hubdrift.report;

import java.util.List;

/**
 * The communities of a report's two snapshots, and the largest changes among them. The components are the JSON fields.
 *
 * @param births later communities that carry on no earlier one
 * @param deaths earlier communities that no later one carries on
 * @param merges later communities, each with the earlier ones that mostly went into it
 * @param splits earlier communities, each with the later ones that mostly came out of it
 */
public record CommunityChanges(
        CommunityStats before,
        CommunityStats after,
        List<Community> births,
        List<Community> deaths,
        List<MergeOrSplit> merges,
        List<MergeOrSplit> splits) {
    /** The number of communities in one snapshot, and their modularity. */
    public record CommunityStats(int count, double modularity) {}

    /** A community, named by its members of the highest PageRank. */
    public record Community(List<String> leaders, int size) {}

    /** A community, and the largest of the parts that it has in the other snapshot. */
    public record MergeOrSplit(Community whole, List<Community> parts) {}
}
