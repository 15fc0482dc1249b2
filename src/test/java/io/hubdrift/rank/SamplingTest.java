package io.hubdrift.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hubdrift.base.TieKind;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SamplingTest {
    @ParameterizedTest
    @CsvSource({
        "DIRECTED, HOPS, 0.75, 0.3",
        "DIRECTED, HOPS, 0.75, 0.01",
        "DIRECTED, INVERSE, 0.75, 0.3",
        "MUTUAL, HOPS, 0.75, 0.1",
        "UNDIRECTED, HOPS, 0.75, 0.3",
        "UNDIRECTED, HOPS, 0, 0.3",
        "UNDIRECTED, HOPS, 0.75, 0.01",
        "UNDIRECTED, INVERSE, 0.75, 0.3",
        "UNDIRECTED, ONE_MINUS, 0.5, 0.3",
        "UNDIRECTED, NEG_LOG, 0.75, 0.3"
    })
    void intervalsHoldTheExactScoreAboutNineteenTimesInTwenty(
            TieKind kind, Distance distance, double lambda, double changed) {
        GeneratedGraph graph = RandomGraphs.preferential(300, 700, 1);
        SnapshotPair pair =
                new SnapshotPair(oriented(graph.without(changed, 2), kind), oriented(graph.without(changed, 3), kind));
        Rankings exact = DiffRank.rank(pair, new RankSettings(lambda, distance, 1), 10, done -> {});

        int held = 0;
        int seeds = 40;
        for (int seed = 0; seed < seeds; seed++) {
            Rankings sampled = DiffRank.rank(
                    pair,
                    new RankSettings(lambda, distance, BetweennessMode.SAMPLED, 4000, seed, 2),
                    pair.nodeCount(),
                    done -> {});
            for (Direction direction : Direction.values()) {
                for (int node : exact.in(direction).top(10)) {
                    double score = exact.in(direction).score(node);
                    held += sampled.in(direction).scoreLow(node) <= score
                                    && score <= sampled.in(direction).scoreHigh(node)
                            ? 1
                            : 0;
                }
            }
        }

        assertThat(held / (30.0 * seeds)).isBetween(0.91, 0.98);
    }

    /** Of 32 million pairs, the first change moves one path, which 100,000 uniform pairs would nearly always miss. */
    @Test
    void aSmallChangeInALargeGraphIsRankedRight() {
        int nodes = 8000;
        GeneratedGraph before =
                RandomGraphs.preferential(nodes, 3 * nodes, 1).add(nodes, 500).add(nodes + 1, 500);
        for (GeneratedGraph after : new GeneratedGraph[] {
            before.copy().add(nodes, nodes + 1), before.copy().add(7000, 7500).add(6000, nodes + 2)
        }) {
            SnapshotPair pair =
                    new SnapshotPair(before.snapshot(BenchmarkPairs::weight), after.snapshot(BenchmarkPairs::weight));

            Ranking exact =
                    rank(pair, Distance.HOPS, BetweennessMode.EXACT, 1, 2).both();
            Ranking sampled =
                    rank(pair, Distance.HOPS, BetweennessMode.SAMPLED, 1, 2).both();

            assertThat(sampled.top(3)).containsExactlyInAnyOrder(exact.top(3));
            for (int node : exact.top(3)) {
                assertThat(sampled.score(node)).isCloseTo(exact.score(node), withinPercentage(5));
                assertThat(sampled.deltaBetweenness(node))
                        .isCloseTo(exact.deltaBetweenness(node), withinPercentage(10));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOPS", "INVERSE"})
    void theSeedDecidesTheResultAndTheThreadsDoNot(Distance distance) {
        SnapshotPair pair = new SnapshotPair(
                RandomGraphs.preferential(200, 1500, 1).snapshot(BenchmarkPairs::weight),
                RandomGraphs.preferential(200, 1500, 2).snapshot(BenchmarkPairs::weight));

        Rankings alone = rank(pair, distance, BetweennessMode.SAMPLED, 1, 1);

        assertThat(alone.samples()).as("it settles early").isBetween(1, RankSettings.DEFAULT_MAX_SAMPLES - 1);
        assertThat(rank(pair, distance, BetweennessMode.SAMPLED, 1, 5))
                .usingRecursiveComparison()
                .isEqualTo(alone);
        assertThat(rank(pair, distance, BetweennessMode.SAMPLED, 2, 2).both().score(0))
                .isNotEqualTo(alone.both().score(0));
    }

    @Test
    void autoCountsASmallPairAndPlansToSampleALargeOne() {
        SnapshotPair small = new SnapshotPair(
                RandomGraphs.preferential(2000, 6000, 1).snapshot(BenchmarkPairs::weight),
                RandomGraphs.preferential(2000, 6000, 2).snapshot(BenchmarkPairs::weight));
        SnapshotPair large = new SnapshotPair(
                RandomGraphs.preferential(60_000, 180_000, 1).snapshot(BenchmarkPairs::weight),
                RandomGraphs.preferential(60_000, 180_000, 2).snapshot(BenchmarkPairs::weight));
        RankSettings auto = new RankSettings(0.75, Distance.HOPS, BetweennessMode.AUTO, 1024, 1, 2);

        assertThat(DiffRank.rank(small, auto, 3, done -> {}).samples()).isZero();
        assertThat(DiffRank.rank(large, auto, 3, done -> {}).samples()).isEqualTo(1024);
    }

    @Test
    void anInterruptCancelsTheSampling() {
        SnapshotPair pair = new SnapshotPair(
                RandomGraphs.grid(5).snapshot(BenchmarkPairs::weight),
                RandomGraphs.grid(6).snapshot(BenchmarkPairs::weight));
        RankSettings settings = new RankSettings(0.75, Distance.HOPS, BetweennessMode.SAMPLED, 100_000, 1, 1);

        assertThatThrownBy(() -> DiffRank.rank(
                        pair, settings, 3, done -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static Rankings rank(
            SnapshotPair pair, Distance distance, BetweennessMode betweenness, long seed, int threads) {
        return DiffRank.rank(
                pair,
                new RankSettings(0.75, distance, betweenness, RankSettings.DEFAULT_MAX_SAMPLES, seed, threads),
                3,
                done -> {});
    }

    /** Each way of a tie is kept or not by its ends' ids, so that it is the same in both graphs of a pair. */
    private static Snapshot oriented(GeneratedGraph graph, TieKind kind) {
        Snapshot whole = graph.snapshot(BenchmarkPairs::weight);
        if (kind == TieKind.UNDIRECTED) {
            return whole;
        }
        SnapshotBuilder arcs = new SnapshotBuilder(kind);
        Adjacency ties = whole.ties();
        for (int node = 0; node < whole.nodeCount(); node++) {
            for (int arc = ties.firstArc(node); arc < ties.endArc(node); arc++) {
                String target = whole.id(ties.target(arc));
                if (new SplittableRandom((whole.id(node) + " to " + target).hashCode()).nextInt(4) > 0) {
                    arcs.add(whole.id(node), target, ties.weight(arc));
                }
            }
        }
        return arcs.build();
    }
}
