package io.hubdrift.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class DiffRankTest {
    @Test
    void aNodeThatKeepsItsBetweennessWhileItsPathsChangeIsCounted() {
        SnapshotPair pair = new SnapshotPair(graph("hub a", "hub b"), graph("hub c", "hub d"));

        Rankings rankings = rank(pair, 0.75, Distance.HOPS);

        int hub = 4;
        assertThat(rankings.in(Direction.BOTH).deltaBetweenness(hub)).isEqualTo(4);
        assertThat(rankings.in(Direction.EMERGING).deltaBetweenness(hub)).isEqualTo(2);
        assertThat(rankings.in(Direction.FADING).deltaBetweenness(hub)).isEqualTo(2);
    }

    @Test
    void threeThirdsAreAsLongAsOne() {
        SnapshotPair pair = new SnapshotPair(graph("a d 1"), graph("a d 1", "a b 3", "b c 3", "c d 3"));

        Ranking ranking = rank(pair, 0, Distance.INVERSE).in(Direction.EMERGING);

        assertThat(ranking.deltaBetweenness(1))
                .as("b, between a and c and between a and d")
                .isEqualTo(4);
    }

    @Test
    void roundingNoiseInAWeightIsNoChange() {
        SnapshotPair pair = new SnapshotPair(graph("a b 0.3", "b c 1"), graph("a b 0.1", "a b 0.2", "b c 1"));

        Rankings rankings = rank(pair, 0.75, Distance.INVERSE);

        assertThat(Direction.values())
                .allSatisfy(
                        direction -> assertThat(rankings.in(direction).top(5)).isEmpty());
    }

    @Test
    void withoutAChangedPathThePriorIsTheShareOfChangedWeight() {
        SnapshotPair pair = new SnapshotPair(graph("a b 1", "b c 1"), graph("a b 4", "b c 2"));

        Rankings rankings = rank(pair, 0, Distance.HOPS);

        Ranking emerging = rankings.in(Direction.EMERGING);
        assertThat(new double[] {emerging.score(0), emerging.score(1), emerging.score(2)})
                .containsExactly(new double[] {3 / 8.0, 4 / 8.0, 1 / 8.0}, within(1e-15));
        assertThat(rankings.in(Direction.FADING).top(5)).isEmpty();
    }

    @Test
    void atLambdaOneAStarDoesNotOscillate() {
        SnapshotPair pair = new SnapshotPair(graph(), graph("hub a", "hub b", "hub c"));

        assertThat(rank(pair, 1, Distance.HOPS).in(Direction.BOTH).score(3)).isCloseTo(0.5, within(1e-15));
    }

    @Test
    void equalScoresGoInCodePointOrder() {
        SnapshotPair pair = new SnapshotPair(graph(), graph("hub 😀", "hub b", "hub ｚ", "hub B", "hub 10", "hub 9"));

        int[] top = rank(pair, 0.75, Distance.HOPS).in(Direction.BOTH).top(10);

        assertThat(Arrays.stream(top).mapToObj(pair::id)).containsExactly("hub", "10", "9", "B", "b", "ｚ", "😀");
    }

    @Test
    void anInterruptCancelsTheRanking() {
        SnapshotPair pair = new SnapshotPair(graph(), graph("a b", "b c", "c d"));
        RankSettings settings = new RankSettings(0.75, Distance.HOPS, 1);

        assertThatThrownBy(() -> DiffRank.rank(
                        pair, settings, 20, done -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static Rankings rank(SnapshotPair pair, double lambda, Distance distance) {
        return DiffRank.rank(pair, new RankSettings(lambda, distance, 1), 20, done -> {});
    }

    private static Snapshot graph(String... ties) {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (String tie : ties) {
            List<String> cells = List.of(tie.split(" "));
            builder.add(cells.get(0), cells.get(1), cells.size() > 2 ? Double.parseDouble(cells.get(2)) : 1);
        }
        return builder.build();
    }
}
