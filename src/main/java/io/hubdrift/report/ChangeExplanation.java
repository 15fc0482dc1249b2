package io.hubdrift.report;

import io.hubdrift.alert.Alert;
import io.hubdrift.analysis.community.CommunityMatching;
import io.hubdrift.analysis.community.Louvain;
import io.hubdrift.analysis.kernel.RandomWalkKernel;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.CommunityChanges.Community;
import io.hubdrift.report.CommunityChanges.CommunityStats;
import io.hubdrift.report.CommunityChanges.MergeOrSplit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the context that a report gives its hubs: how alike the two snapshots are, their communities, and each
 * node's role.
 */
final class ChangeExplanation {
    private static final int EVENTS_OF_A_KIND = 3;
    private static final int MIN_ARCS_FOR_THREADS = 20_000;

    private final SnapshotPair pair;
    private final NodePartition earlier;
    private final NodePartition later;
    private final CommunityMatching matching;
    private final NodeRoles before;
    private final NodeRoles after;
    private final double similarity;

    ChangeExplanation(SnapshotPair pair, int threads) {
        this.pair = pair;
        int useful = pair.after().arcCount() < MIN_ARCS_FOR_THREADS ? 1 : threads;
        List<NodePartition> communities = Louvain.ofBoth(pair, useful);
        earlier = communities.get(0);
        later = communities.get(1);
        List<NodeRoles> roles = Workers.map(
                useful,
                List.of(0, 1),
                side -> new NodeRoles(side == 0 ? pair.before() : pair.after(), pair::id, communities.get(side)));
        before = roles.get(0);
        after = roles.get(1);
        similarity = RandomWalkKernel.similarity(pair, useful);
        matching = new CommunityMatching(pair, earlier, later);
    }

    NodePartition laterCommunities() {
        return later;
    }

    double similarity() {
        return similarity;
    }

    CommunityChanges communities() {
        return new CommunityChanges(
                new CommunityStats(matching.before().count(), before.modularity()),
                new CommunityStats(matching.after().count(), after.modularity()),
                largest(matching.after().unmatched(), matching.after(), after),
                largest(matching.before().unmatched(), matching.before(), before),
                partings(matching.after(), after, matching.before(), before),
                partings(matching.before(), before, matching.after(), after));
    }

    @Nullable
    NodeRole roleBefore(int node) {
        return before.role(node);
    }

    @Nullable
    NodeRole roleAfter(int node) {
        return after.role(node);
    }

    /** Whether a node that is in both snapshots is now in a community that does not carry on its earlier one. */
    boolean hasMoved(int node) {
        return pair.before().degree(node) > 0
                && pair.after().degree(node) > 0
                && !matching.continues(earlier.of(node), later.of(node));
    }

    /** What to add to the reason of an alert about a node: a space and a sentence, or nothing. */
    String remark(Alert.Type type, int node) {
        NodeRole was = roleBefore(node);
        NodeRole is = roleAfter(node);
        int then = was == null ? 0 : was.bridges();
        int now = is == null ? 0 : is.bridges();
        if (type.direction() != Direction.FADING && now > Math.max(1, then)) {
            return " They now bridge " + now + " communities" + (then == 0 ? "." : ", up from " + then + ".");
        }
        if (type.direction() != Direction.EMERGING && then > Math.max(1, now)) {
            return " They used to bridge " + then + " communities.";
        }
        String own = pair.id(node);
        return is == null || !hasMoved(node)
                ? ""
                : is.community().leaders().stream()
                        .filter(leader -> !leader.equals(own))
                        .findFirst()
                        .map(leader -> " They have moved to the community of " + leader + ".")
                        .orElse("");
    }

    private static List<MergeOrSplit> partings(
            CommunityMatching.SnapshotSide side,
            NodeRoles roles,
            CommunityMatching.SnapshotSide other,
            NodeRoles others) {
        return largest(side.multiplyMatched(), side)
                .mapToObj(whole -> new MergeOrSplit(roles.community(whole), largest(side.parts(whole), other, others)))
                .toList();
    }

    private static List<Community> largest(
            IntStream communities, CommunityMatching.SnapshotSide side, NodeRoles roles) {
        return largest(communities, side).mapToObj(roles::community).toList();
    }

    private static IntStream largest(IntStream communities, CommunityMatching.SnapshotSide side) {
        return communities
                .boxed()
                .sorted(Comparator.comparingInt(community -> -side.size(community)))
                .limit(EVENTS_OF_A_KIND)
                .mapToInt(Integer::intValue);
    }
}
