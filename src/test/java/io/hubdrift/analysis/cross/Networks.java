package io.hubdrift.analysis.cross;

import io.hubdrift.base.Seeds;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Made-up networks of networks. */
final class Networks {
    private Networks() {}

    /** A scale-free graph for each node of a main network. Two that it ties share from 1% to 10% of their nodes. */
    static SortedMap<String, Snapshot> along(GeneratedGraph main, int domains, int nodes, long seed) {
        Random random = new Random(Seeds.of(seed, -1));
        int[][] ids = IntStream.range(0, domains)
                .mapToObj(domain ->
                        IntStream.range(domain * nodes, (domain + 1) * nodes).toArray())
                .toArray(int[][]::new);
        main.forEach((later, earlier) -> random.ints(Math.max(1, nodes * (1 + random.nextInt(10)) / 100), 0, nodes)
                .forEach(place -> {
                    int other = random.nextInt(nodes);
                    ids[later][place] = earlier * nodes + other;
                }));
        SortedMap<String, Snapshot> graphs = new TreeMap<>();
        for (int domain = 0; domain < domains; domain++) {
            int[] own = ids[domain];
            GeneratedGraph ties = new GeneratedGraph();
            RandomGraphs.preferential(nodes, 3 * nodes, Seeds.of(seed, domain))
                    .forEach((u, v) -> ties.add(own[u], own[v]));
            graphs.put("d%03d".formatted(domain), ties.snapshot((u, v) -> 1 + (u + v) % 3));
        }
        return graphs;
    }
}
