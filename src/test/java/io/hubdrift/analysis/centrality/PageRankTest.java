package io.hubdrift.analysis.centrality;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.RandomGraphs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PageRankTest {
    @Test
    void theRoughScoresOfALargeGraphAreWithinAThousandthOfTheExactOnes() {
        Snapshot graph = RandomGraphs.preferential(110_000, 550_000, 1).snapshot((source, target) -> 1 + source % 3);
        double[] exact = PageRank.of(graph.arcs(), 1e-12);
        double[] rough = PageRank.roughly(graph.ties());

        assertThat(IntStream.range(0, exact.length)
                        .mapToDouble(node -> Math.abs(rough[node] / exact[node] - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-3);
    }
}
