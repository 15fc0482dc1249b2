package io.hubdrift.rank;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.Event;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.EventFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.testing.PublicData;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The pairs of graphs that the benchmarks rank, by name. */
final class BenchmarkPairs {
    static final List<String> REAL =
            List.of("dblp-mining", "college", "dblp-topics", "dblp-2000s", "dblp-2010s", "mathoverflow");
    static final List<String> DIRECTED = List.of("college-arcs", "mathoverflow-arcs");
    static final List<String> GENERATED = List.of("preferential", "dense", "grid", "components", "one-in-a-thousand");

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
            case "components" -> components(isAfter);
            case "one-in-a-thousand" ->
                RandomGraphs.preferential(5188, 25_000, 1)
                        .without(0.0005, isAfter ? 2 : 1)
                        .snapshot(BenchmarkPairs::weight);
            case "college-arcs" -> halfOf("CollegeMsg.txt.gz", isAfter);
            case "mathoverflow-arcs" -> halfOf("sx-mathoverflow.txt.gz", isAfter);
            default ->
                EdgeListFile.read(
                        PublicData.folder().resolve("pairs/" + name + (isAfter ? ".after.tsv" : ".before.tsv")),
                        FileSettings.AUTO,
                        note -> {});
        };
    }

    /** A hundred unrelated graphs of 200 nodes. */
    private static Snapshot components(boolean isAfter) {
        SnapshotBuilder ties = new SnapshotBuilder(TieKind.UNDIRECTED);
        IntStream.range(0, 100)
                .forEach(part -> RandomGraphs.preferential(200, 600, 2 * part + (isAfter ? 1 : 0))
                        .forEach((source, target) ->
                                ties.add(List.of(part + "-" + source, part + "-" + target), true, 1)));
        return ties.build();
    }

    /** The directed graph of one half of a stream's events. */
    private static Snapshot halfOf(String stream, boolean isSecond) {
        List<Event> events = new ArrayList<>();
        EventFile.read(
                        List.of(PublicData.folder().resolve("streams/" + stream)),
                        FileSettings.AUTO,
                        Clock.systemUTC(),
                        note -> {},
                        message -> events.add((Event) message))
                .close();
        events.removeIf(Event::hasNoTies);
        events.sort(Comparator.comparingLong(Event::timeMs));
        int half = events.size() / 2;
        SnapshotBuilder arcs = new SnapshotBuilder(TieKind.DIRECTED);
        (isSecond ? events.subList(half, events.size()) : events.subList(0, half))
                .forEach(event -> arcs.add(event.members(), true, 1));
        return arcs.build();
    }

    /** From 1 to 4. */
    static int weight(int source, int target) {
        return 1 + (source + target) % 4;
    }
}
