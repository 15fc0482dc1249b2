package io.hubdrift.analysis.cross;

import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.testing.Stopwatch;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Fast CrossQuery against the basic one, between random domains of 500, on main networks of several shapes. */
public final class CrossQueryBenchmark {
    private static final int DOMAINS = 500;
    private static final int NODES = 300;
    private static final int QUERIES = 40;
    private static final int TOP = 20;

    private CrossQueryBenchmark() {}

    public static void main(String[] args) {
        measure("Scale-free, 2 links each", RandomGraphs.preferential(DOMAINS, 2 * DOMAINS, 1));
        measure("Scale-free, 4 links each", RandomGraphs.preferential(DOMAINS, 4 * DOMAINS, 1));
        measure("Erdos-Renyi, 3 links each", RandomGraphs.erdosRenyi(DOMAINS, 3 * DOMAINS, 1));
    }

    private static void measure(String name, GeneratedGraph main) {
        NetworkOfNetworks domains = new NetworkOfNetworks(Networks.along(main, DOMAINS, NODES, 1), null);
        CrossRank ranking = new CrossRank(domains, CrossRank.DEFAULT_C, CrossRank.DEFAULT_A);
        Random random = new Random(1);
        double[] seconds = new double[2];
        double kept = 0;
        double found = 0;
        for (int query = 0; query < QUERIES; query++) {
            int from = random.nextInt(DOMAINS);
            int to = random.nextInt(DOMAINS);
            int node = random.nextInt(domains.graph(from).nodeCount());
            int[][] tops = new int[2][];
            IntStream.range(0, 2)
                    .forEach(way -> seconds[way] += Stopwatch.seconds(() -> {
                        double[] scores = ranking.query(from, node, to, way == 1);
                        double largest = Arrays.stream(scores).max().orElseThrow() + Double.MIN_NORMAL;
                        tops[way] = Ranking.top(
                                Arrays.stream(scores)
                                        .map(score -> score / largest)
                                        .toArray(),
                                TOP);
                    }));
            kept += DomainPruning.between(domains, from, to).cardinality();
            found += 2 * TOP
                    - IntStream.concat(IntStream.of(tops[0]), IntStream.of(tops[1]))
                            .distinct()
                            .count();
        }
        System.out.printf(
                "%s: basic %.0f ms, fast %.1f times as quick, on %.0f domains, with %.1f%% of the top %d%n",
                name,
                1000 * seconds[0] / QUERIES,
                seconds[0] / seconds[1],
                kept / QUERIES,
                100 * found / QUERIES / TOP,
                TOP);
    }
}
