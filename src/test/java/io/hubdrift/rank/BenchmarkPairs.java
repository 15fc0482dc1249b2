package io.hubdrift.rank;

import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.testing.PublicData;
import java.util.List;

/** The pairs of graphs that the benchmarks rank, by name. */
final class BenchmarkPairs {
    static final List<String> REAL =
            List.of("dblp-mining", "college", "dblp-topics", "dblp-2000s", "dblp-2010s", "mathoverflow");
    static final List<String> GENERATED = List.of("preferential", "dense", "grid", "one-percent");

    private BenchmarkPairs() {}

    static Snapshot load(String name, boolean isAfter) {
        return switch (name) {
            case "preferential" ->
                RandomGraphs.preferential(5188, isAfter ? 13_000 : 25_000, isAfter ? 2 : 1)
                        .snapshot(BenchmarkPairs::weight);
            case "dense" ->
                RandomGraphs.erdosRenyi(1975, isAfter ? 146_000 : 655_000, isAfter ? 2 : 1)
                        .snapshot(BenchmarkPairs::weight);
            case "grid" -> RandomGraphs.grid(70).without(0.05, isAfter ? 2 : 1).snapshot(BenchmarkPairs::weight);
            case "one-percent" ->
                RandomGraphs.preferential(5188, 25_000, 1)
                        .without(0.005, isAfter ? 2 : 1)
                        .snapshot(BenchmarkPairs::weight);
            default ->
                EdgeListFile.read(
                        PublicData.folder().resolve("pairs/" + name + (isAfter ? ".after.tsv" : ".before.tsv")),
                        FileSettings.AUTO,
                        note -> {});
        };
    }

    /** From 1 to 4. */
    static int weight(int source, int target) {
        return 1 + (source + target) % 4;
    }
}
