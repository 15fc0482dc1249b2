package io.hubdrift.analysis.community;

import io.hubdrift.base.TooCostlyException;
import io.hubdrift.base.Workers;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.NodePartition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * Groups the nodes that tie to the same others, by maximum likelihood (Newman and Leicht 2007), with a weight taken as
 * so many ties (Mitrovic and Tadic 2008). Such groups need not be dense inside.
 *
 * <p>Expectation-maximisation finds a local maximum, so it is run from many starts. The result with the most evidence
 * is kept, and not the most likely one: with a parameter for each group and node, halving a large group can fit noise
 * better than finding a small group fits the truth. Chances are multiplied as logarithms, or they would underflow.
 */
final class MixtureModel {
    private static final int RESTARTS = 30;
    private static final int MAX_ROUNDS = 300;
    private static final double SETTLED = 1e-8;

    /** Keeps a tie that no member has from ruling a group out for ever. */
    private static final double FLOOR = 1e-6;

    /** The steps of the walk that smooths every other start. */
    private static final int SMOOTHING = 20;

    private final Adjacency graph;
    private final double scale;

    /** For each group, the chance that each node is in it. */
    private final double[][] memberships;

    private final double evidence;

    private MixtureModel(Adjacency graph, double[][] start) {
        this.graph = graph;
        memberships = start;
        // Weights far below 1 would be fractions of a tie, and say nothing.
        scale = Math.max(1, graph.arcCount() / Arrays.stream(graph.strengths()).sum());
        double likelihood = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Workers.stopIfInterrupted();
            double last = likelihood;
            likelihood = iterate();
            if (likelihood - last <= SETTLED * Math.abs(likelihood)) {
                break;
            }
        }
        evidence = Arrays.stream(memberships).mapToDouble(this::evidence).sum();
    }

    static NodePartition of(Adjacency ties, int groups, Random random) {
        TooCostlyException.check(
                RESTARTS * (MAX_ROUNDS / 3.0) * groups * (2.0 * ties.arcCount() + 50.0 * ties.nodeCount()),
                "mixture",
                "take fewer --groups, or louvain, which suits any size");
        Adjacency graph = ties.rescaled();
        MixtureModel best = new MixtureModel(graph, louvainsStart(graph, groups));
        for (int restart = 0; restart < RESTARTS; restart++) {
            MixtureModel next = new MixtureModel(graph, start(graph, groups, restart % 2 == 0 ? 0 : SMOOTHING, random));
            best = next.evidence > best.evidence ? next : best;
        }
        return NodePartition.of(
                IntStream.range(0, graph.nodeCount()).map(best::likeliestGroup).toArray());
    }

    /** Its largest communities, which finds the small groups that a random start tends to miss. */
    private static double[][] louvainsStart(Adjacency graph, int groups) {
        int[][] communities = Louvain.of(graph).members();
        Arrays.sort(communities, Comparator.comparingInt(members -> -members.length));
        double[][] start = new double[groups][graph.nodeCount()];
        for (int i = 0; i < Math.min(groups, communities.length); i++) {
            for (int node : communities[i]) {
                start[i][node] = 1;
            }
        }
        return start;
    }

    /**
     * Random memberships. Averaging them over neighbours first makes nearby nodes start alike; from pure noise, a
     * sparse graph freezes before its groups have formed.
     */
    private static double[][] start(Adjacency graph, int groups, int smoothing, Random random) {
        double[] strengths = graph.strengths();
        double[][] start = new double[groups][];
        for (int group = 0; group < groups; group++) {
            double[] noise = random.doubles(graph.nodeCount(), -1, 1).toArray();
            for (int step = 0; step < smoothing; step++) {
                double[] around = graph.times(noise);
                Arrays.setAll(noise, node -> (noise[node] + around[node] / strengths[node]) / 2);
            }
            double mean = Arrays.stream(noise).average().orElse(0);
            double spread =
                    Arrays.stream(noise).map(x -> Math.abs(x - mean)).max().orElse(0) + Double.MIN_NORMAL;
            start[group] = Arrays.stream(noise)
                    .map(x -> (1 + (x - mean) / spread / 2) / groups)
                    .toArray();
        }
        return start;
    }

    /** Equations 11 and then 10 of the weighted method. Returns the logarithm of the likelihood. */
    private double iterate() {
        for (int group = 0; group < memberships.length; group++) {
            double[] pulls = graph.times(memberships[group]);
            double total = Arrays.stream(pulls).sum() * scale + FLOOR * pulls.length;
            Arrays.setAll(pulls, node -> StrictMath.log((pulls[node] * scale + FLOOR) / total));
            double prior =
                    StrictMath.log(Arrays.stream(memberships[group]).average().orElse(0) + Double.MIN_NORMAL);
            double[] logs = graph.times(pulls);
            Arrays.setAll(memberships[group], node -> prior + logs[node] * scale);
        }
        double sum = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            double largest = memberships[likeliestGroup(node)][node];
            double total = 0;
            for (double[] group : memberships) {
                group[node] = StrictMath.exp(group[node] - largest);
                total += group[node];
            }
            for (double[] group : memberships) {
                group[node] /= total;
            }
            sum += largest + StrictMath.log(total);
        }
        return sum;
    }

    /** The logarithm of the chance of a group and its ties, averaged over all parameters by Jeffreys's prior. */
    private double evidence(double[] group) {
        double[] pulls =
                Arrays.stream(graph.times(group)).map(pull -> pull * scale).toArray();
        double size = Arrays.stream(group).sum();
        return size * StrictMath.log(size / group.length + Double.MIN_NORMAL)
                + Arrays.stream(pulls)
                        .map(pull -> Gamma.logGamma(pull + 0.5) - Gamma.logGamma(0.5))
                        .sum()
                + Gamma.logGamma(0.5 * group.length)
                - Gamma.logGamma(0.5 * group.length + Arrays.stream(pulls).sum());
    }

    private int likeliestGroup(int node) {
        int best = 0;
        for (int group = 1; group < memberships.length; group++) {
            best = memberships[group][node] > memberships[best][node] ? group : best;
        }
        return best;
    }
}
