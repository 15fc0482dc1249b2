package io.hubdrift.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.RandomPairs.Edit;
import io.hubdrift.rank.RandomPairs.Orientation;
import io.hubdrift.rank.RandomPairs.Shape;
import io.hubdrift.rank.RandomPairs.Weights;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class DiffRankPropertiesTest {
    @Property(seed = "3", tries = 2000)
    void scoresAreWithinTheirPromisedError(
            @ForAll Shape shape,
            @ForAll Orientation orientation,
            @ForAll Weights weights,
            @ForAll Edit edit,
            @ForAll Distance distance,
            @ForAll("lambdas") double lambda,
            @ForAll @IntRange(min = 2, max = 16) int nodes,
            @ForAll long seed) {
        // Nearer to 1, weights this far apart may be refused, and brute force cannot reach the limit.
        Assume.that(weights != Weights.FAR_APART || lambda <= 0.999);
        SnapshotPair pair = RandomPairs.draw(shape, orientation, weights, edit, nodes, seed);

        Rankings rankings = DiffRank.rank(pair, new RankSettings(lambda, distance, 1), 20, done -> {});

        BruteForce bruteForce = new BruteForce(pair, distance);
        for (Direction direction : Direction.values()) {
            assertSameScores(rankings.in(direction), bruteForce.scores(direction, lambda));
        }
    }

    @Property(seed = "4", tries = 6)
    void scoresOnALongChainAreWithinTheirPromisedError(@ForAll("lambdas") double lambda, @ForAll long seed) {
        SnapshotPair pair = RandomPairs.draw(Shape.CHAIN, Weights.WHOLE, Edit.FROM_NOTHING, 150, seed);

        Ranking ranking = DiffRank.rank(pair, new RankSettings(lambda, Distance.HOPS, 1), 20, done -> {})
                .in(Direction.BOTH);

        assertSameScores(ranking, new BruteForce(pair, Distance.HOPS).scores(Direction.BOTH, lambda));
    }

    @Example
    void scoresThatCannotBeFoundAreRefusedRatherThanWrong() {
        SnapshotPair pair = RandomPairs.draw(Shape.DISCONNECTED, Weights.FAR_APART, Edit.FROM_NOTHING, 14, 4);
        RankSettings settings = new RankSettings(Math.nextDown(1.0), Distance.HOPS, 1);

        assertThatThrownBy(() -> DiffRank.rank(pair, settings, 20, done -> {}))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("use a lower lambda");
    }

    @Provide
    Arbitrary<Double> lambdas() {
        return Arbitraries.of(0.0, 0.3, 0.75, 0.95, 0.999, 0.999999, 1 - 1e-12, Math.nextDown(1.0), 1.0);
    }

    private static void assertSameScores(Ranking ranking, double[] expected) {
        assertThat(ranking.top(Integer.MAX_VALUE)).hasSize(expected.length);
        double error = IntStream.range(0, expected.length)
                .mapToDouble(node -> Math.abs(ranking.score(node) - expected[node]))
                .sum();
        assertThat(error).isLessThan(1e-12);
    }
}
