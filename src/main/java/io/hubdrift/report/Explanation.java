package io.hubdrift.report;

import io.hubdrift.alert.Alert;
import io.hubdrift.analysis.community.Lineage;
import io.hubdrift.analysis.community.Louvain;
import io.hubdrift.analysis.kernel.WalkKernel;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Partition;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.report.Communities.Community;
import io.hubdrift.report.Communities.Division;
import io.hubdrift.report.Communities.Parting;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What lies around the hubs of a pair: how alike its graphs are, its communities, and each node's role. */
final class Explanation {
    private static final int EVENTS_OF_A_KIND = 3;
    private static final int MIN_ARCS_FOR_THREADS = 20_000;

    private final SnapshotPair pair;
    private final Partition earlier;
    private final Partition later;
    private final Lineage lineage;
    private final Standing before;
    private final Standing after;
    private final double similarity;

    Explanation(SnapshotPair pair, int threads) {
        this.pair = pair;
        int useful = pair.after().arcCount() < MIN_ARCS_FOR_THREADS ? 1 : threads;
        List<Partition> communities = Louvain.ofBoth(pair, useful);
        earlier = communities.get(0);
        later = communities.get(1);
        List<Standing> standings = Workers.map(
                useful,
                List.of(0, 1),
                side -> new Standing(side == 0 ? pair.before() : pair.after(), pair::id, communities.get(side)));
        before = standings.get(0);
        after = standings.get(1);
        similarity = WalkKernel.similarity(pair);
        lineage = new Lineage(pair, earlier, later);
    }

    double similarity() {
        return similarity;
    }

    Communities communities() {
        return new Communities(
                new Division(lineage.before().count(), before.modularity()),
                new Division(lineage.after().count(), after.modularity()),
                largest(lineage.after().unmatched(), lineage.after(), after),
                largest(lineage.before().unmatched(), lineage.before(), before),
                partings(lineage.after(), after, lineage.before(), before),
                partings(lineage.before(), before, lineage.after(), after));
    }

    @Nullable
    Role roleBefore(int node) {
        return before.role(node);
    }

    @Nullable
    Role roleAfter(int node) {
        return after.role(node);
    }

    /** Whether a node that is in both snapshots is now in a community that does not carry on its earlier one. */
    boolean hasMoved(int node) {
        return pair.before().degree(node) > 0
                && pair.after().degree(node) > 0
                && !lineage.continues(earlier.of(node), later.of(node));
    }

    /** What to add to the reason of an alert about a node: a space and a sentence, or nothing. */
    String remark(Alert.Type type, int node) {
        Role was = roleBefore(node);
        Role is = roleAfter(node);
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

    private static List<Parting> partings(Lineage.Side side, Standing standing, Lineage.Side other, Standing others) {
        return largest(side.manifold(), side)
                .mapToObj(whole -> new Parting(standing.community(whole), largest(side.parts(whole), other, others)))
                .toList();
    }

    private static List<Community> largest(IntStream communities, Lineage.Side side, Standing standing) {
        return largest(communities, side).mapToObj(standing::community).toList();
    }

    private static IntStream largest(IntStream communities, Lineage.Side side) {
        return communities
                .boxed()
                .sorted(Comparator.comparingInt(community -> -side.size(community)))
                .limit(EVENTS_OF_A_KIND)
                .mapToInt(Integer::intValue);
    }
}
