package io.hubdrift.analysis.community;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotPair;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Matches the communities of two snapshots by their members that are in both. A community's <i>heir</i> is the later
 * one that has over half of those, and its <i>parent</i> is the earlier one that had. One member is not enough for a
 * match, nor less than a tenth of all the members. Nodes without ties are in no community.
 */
public final class CommunityMatching {
    /** For a community without an heir, or without a parent. */
    private static final int NONE = -1;

    private final int[] sizesBefore;
    private final int[] sizesAfter;
    private final int[] heirs;
    private final int[] parents;

    public CommunityMatching(SnapshotPair pair, NodePartition before, NodePartition after) {
        sizesBefore = sizes(pair.before(), before);
        sizesAfter = sizes(pair.after(), after);
        int[] staying = new int[before.count()];
        int[] stayed = new int[after.count()];
        Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
        for (int node = 0; node < pair.nodeCount(); node++) {
            if (pair.before().degree(node) > 0 && pair.after().degree(node) > 0) {
                shared.addTo((long) before.of(node) << Integer.SIZE | after.of(node), 1);
                staying[before.of(node)]++;
                stayed[after.of(node)]++;
            }
        }
        heirs = new int[before.count()];
        parents = new int[after.count()];
        Arrays.fill(heirs, NONE);
        Arrays.fill(parents, NONE);
        shared.long2IntEntrySet().fastForEach(overlap -> {
            int was = (int) (overlap.getLongKey() >> Integer.SIZE);
            int is = (int) overlap.getLongKey();
            heirs[was] = isMatch(overlap.getIntValue(), staying[was], sizesBefore[was]) ? is : heirs[was];
            parents[is] = isMatch(overlap.getIntValue(), stayed[is], sizesAfter[is]) ? was : parents[is];
        });
    }

    /** The earlier communities, looking ahead to their heirs. */
    public SnapshotSide before() {
        return new SnapshotSide(sizesBefore, heirs, parents);
    }

    /** The later ones, looking back to their parents. */
    public SnapshotSide after() {
        return new SnapshotSide(sizesAfter, parents, heirs);
    }

    /** Whether a later community carries on an earlier one, in whole or in part. */
    public boolean continues(int was, int is) {
        return heirs[was] == is || parents[is] == was;
    }

    private static boolean isMatch(int shared, int inBoth, int size) {
        return 2 * shared > inBoth && shared > 1 && 10L * shared >= size;
    }

    private static int[] sizes(Adjacency graph, NodePartition communities) {
        int[] sizes = new int[communities.count()];
        for (int node = 0; node < graph.nodeCount(); node++) {
            sizes[communities.of(node)] += graph.degree(node) > 0 ? 1 : 0;
        }
        return sizes;
    }

    /** The communities of one snapshot. A death is a birth, and a split a merge, seen from the other side. */
    public static final class SnapshotSide {
        private final int[] sizes;
        private final int[] matches;
        private final int[] otherMatches;

        private SnapshotSide(int[] sizes, int[] matches, int[] otherMatches) {
            this.sizes = sizes;
            this.matches = matches;
            this.otherMatches = otherMatches;
        }

        public int count() {
            return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
        }

        public int size(int community) {
            return sizes[community];
        }

        /** Those that have no match on the other side, and are no match of one there: deaths, or births. */
        public IntStream unmatched() {
            int[] claims = claims();
            return IntStream.range(0, sizes.length)
                    .filter(each -> sizes[each] > 0 && matches[each] == NONE && claims[each] == 0);
        }

        /** Those that are the match of several on the other side: splits, or merges. */
        public IntStream multiplyMatched() {
            int[] claims = claims();
            return IntStream.range(0, sizes.length).filter(each -> claims[each] > 1);
        }

        /** The communities of the other side whose match this one is. */
        public IntStream parts(int community) {
            return IntStream.range(0, otherMatches.length).filter(other -> otherMatches[other] == community);
        }

        private int[] claims() {
            int[] claims = new int[sizes.length];
            Arrays.stream(otherMatches).filter(match -> match != NONE).forEach(match -> claims[match]++);
            return claims;
        }
    }
}
