package io.hubdrift.analysis.community;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.ModularGrowth;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.testing.Stopwatch;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Louvain beside igraph's, both on one thread, on graphs of a million ties. Reading them is not timed. */
public final class LouvainBenchmark {
    private LouvainBenchmark() {}

    public static void main(String[] args) throws IOException {
        measure("Modular growth", ModularGrowth.of(210_000, 5, 200, 0.8, 1).ties());
        measure("Preferential attachment", RandomGraphs.preferential(200_000, 1_000_000, 1));
        measure("Kronecker", RandomGraphs.kronecker(1 << 17, 1_000_000, 1));
    }

    private static void measure(String name, GeneratedGraph ties) throws IOException {
        Adjacency graph = ties.snapshot().unweighted().ties();
        StringBuilder lines = new StringBuilder();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && graph.target(arc) < node; arc++) {
                lines.append(node + " " + graph.target(arc) + "\n");
            }
        }
        Path file = Files.writeString(TestBroker.scratchFolder().resolve("ties"), lines);
        Process igraph = new ProcessBuilder("/usr/bin/python3", "src/test/resources/igraph_louvain.py", file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] theirs = new String(igraph.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\\s");
        double seconds = Stopwatch.medianSeconds(3, () -> Louvain.of(graph));
        System.out.printf(
                "%s, %,d ties: modularity %.4f in %.2f s, and igraph %.4f in %.2f s%n",
                name,
                graph.tieCount(),
                Modularity.of(graph, Louvain.of(graph)),
                seconds,
                Double.parseDouble(theirs[1]),
                Double.parseDouble(theirs[0]));
    }
}
