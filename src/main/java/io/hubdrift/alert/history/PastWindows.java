package io.hubdrift.alert.history;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.SnapshotPair;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sums up what the alert history knows of the current window's nodes and ties, from its traces, newest first. The rest
 * passes by, so its memory is bounded however long the past is.
 */
public final class PastWindows implements WindowTrace {
    /** How many of the latest windows a hub must have been one in. */
    public static final int HUB_WINDOWS = 4;

    /** Each window counts this much of the one after it. */
    private static final double DECAY = 0.65;

    private static final int TIES_PER_FILTER_WORD = 4;
    private static final int SMALL_GRAPH_NODES = 50_000;

    private static final int UNSEEN = 1;
    private static final int SEEN_LONG_AGO = 2;
    private static final int SEEN_RECENTLY = 3;

    private final AlertWindow alertWindow;
    private final BitSet ignored;
    private final PastPartners partners;
    private final long[] hashes;
    private final Long2IntOpenHashMap nodes;
    private final Long2IntOpenHashMap ties;

    /** A Bloom filter on {@link #ties} with one hash. It fits in the cache, and most past ties get no further. */
    private final long[] tieFilter;
    /** The same on those of them that the past has. */
    private final long[] seenFilter;

    private final List<WindowSummary> summaries = new ArrayList<>();
    private final BitSet recentNodes = new BitSet();
    private final Int2ObjectMap<int[]> hubDegrees = new Int2ObjectOpenHashMap<>();

    /** By node, decayed sums over the windows since it was first seen. */
    private final double[] firstTies;

    private final double[] occasions;
    private final double[] paces;
    private final double[] weights;

    private double weight = 1 / DECAY;
    private double weightSum;
    private double paceSum;
    private boolean isRecent;

    /** Replays the history. The ignored nodes are nobody's partners in common. */
    public static PastWindows of(AlertWindow alertWindow, SnapshotPair pair, BitSet ignored, AlertHistory history) {
        PastWindows past = new PastWindows(alertWindow, pair, ignored);
        history.replay(past);
        past.partners.groupByNode();
        return past;
    }

    private PastWindows(AlertWindow alertWindow, SnapshotPair pair, BitSet ignored) {
        this.ignored = ignored;
        this.alertWindow = alertWindow;
        int count = pair.nodeCount();
        hashes = new long[count];
        Arrays.setAll(hashes, node -> IdHashes.ofNode(pair.id(node)));
        nodes = new Long2IntOpenHashMap(
                count, count < SMALL_GRAPH_NODES ? Hash.VERY_FAST_LOAD_FACTOR : Hash.DEFAULT_LOAD_FACTOR);
        tieFilter = new long[HashCommon.nextPowerOfTwo(1 + pair.after().tieCount() / TIES_PER_FILTER_WORD)];
        seenFilter = new long[tieFilter.length];
        ties = new Long2IntOpenHashMap(pair.after().tieCount());
        Adjacency after = pair.after();
        for (int node = 0; node < count; node++) {
            nodes.put(hashes[node], node);
            for (int arc = after.firstArc(node); arc < after.endArc(node) && after.target(arc) < node; arc++) {
                long hash = hashOf(node, after.target(arc));
                ties.put(hash, UNSEEN);
                tieFilter[filterWord(hash)] |= 1L << hash;
            }
        }
        firstTies = new double[count];
        occasions = new double[count];
        paces = new double[count];
        weights = new double[count];
        partners = new PastPartners(count, after.arcCount());
        nodes.defaultReturnValue(-1);
    }

    @Override
    public void summary(WindowSummary summary) {
        summaries.add(summary);
        partners.startWindow();
        isRecent = alertWindow.isRecent(summary.window());
        weight *= DECAY;
        weightSum += weight;
        paceSum += weight * summary.pace();
    }

    @Override
    public void node(long hash, int itsFirstTies, float itsOccasions, int hubDegree) {
        int node = nodeOf(hash);
        if (node < 0) {
            return;
        }
        firstTies[node] += weight * itsFirstTies;
        occasions[node] += weight * itsOccasions;
        paces[node] = paceSum;
        weights[node] = weightSum;
        if (isRecent) {
            recentNodes.set(node);
        }
        if (hubDegree > 0 && summaries.size() <= HUB_WINDOWS) {
            hubDegrees.computeIfAbsent(node, none -> new int[HUB_WINDOWS])[summaries.size() - 1] = hubDegree;
        }
    }

    @Override
    public void tie(long nodeHash, long otherHash) {
        int node = nodeOf(nodeHash);
        int other = nodeOf(otherHash);
        if (node >= 0 && other >= 0) {
            hashedTie(IdHashes.ofTie(nodeHash, otherHash));
        }
        if (!partners.isFull() && !(node >= 0 && ignored.get(node)) && !(other >= 0 && ignored.get(other))) {
            if (node >= 0) {
                partners.add(node, otherHash);
            }
            if (other >= 0) {
                partners.add(other, nodeHash);
            }
        }
    }

    @Override
    public void hashedTie(long hash) {
        if ((tieFilter[filterWord(hash)] & (1L << hash)) != 0 && ties.get(hash) == UNSEEN) {
            ties.put(hash, isRecent ? SEEN_RECENTLY : SEEN_LONG_AGO);
            seenFilter[filterWord(hash)] |= 1L << hash;
        }
    }

    /** Newest first. */
    public List<WindowSummary> summaries() {
        return summaries;
    }

    public long hashOf(int node) {
        return hashes[node];
    }

    /** The number of a node in the current pair, or -1. */
    public int nodeOf(long hash) {
        return nodes.get(hash);
    }

    boolean hadPartnerInCommon(int node, int other) {
        return partners.haveOneInCommon(node, other);
    }

    /** The hash's lowest bits choose the bit in that word. */
    private int filterWord(long hash) {
        return (int) (hash >>> Integer.SIZE) & (tieFilter.length - 1);
    }

    /** Of a tie of the current window. */
    private int stateOf(long hash) {
        return (seenFilter[filterWord(hash)] & (1L << hash)) == 0 ? UNSEEN : ties.get(hash);
    }

    private long hashOf(int node, int other) {
        return IdHashes.ofTie(hashes[node], hashes[other]);
    }

    public boolean knows(int node) {
        return weights[node] > 0;
    }

    boolean knows(int node, int other) {
        return stateOf(hashOf(node, other)) != UNSEEN;
    }

    public boolean knowsRecently(int node) {
        return recentNodes.get(node);
    }

    public boolean knowsRecently(int node, int other) {
        return stateOf(hashOf(node, other)) == SEEN_RECENTLY;
    }

    /** A known node's first-time partners in a window, with the latest windows counting most. */
    public double usualFirstTies(int node) {
        return firstTies[node] / weights[node];
    }

    public double occasions(int node) {
        return occasions[node];
    }

    /** What {@link #occasions} would be for an average node that had been there as long. */
    public double averageOccasions(int node) {
        return paces[node];
    }

    /** For each node that was a hub lately, its degree in the latest windows, newest first; 0 where it was none. */
    public Int2ObjectMap<int[]> hubDegrees() {
        return hubDegrees;
    }
}
