package io.hubdrift.rank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hubdrift.cli.Main;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** Whole commands, files and all, on two unrelated graphs of up to a million nodes with five ties for each. */
public final class ScaleBenchmark {
    private static final int MOST_NODES = 1_000_000;

    private ScaleBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path folder = TestBroker.scratchFolder();
        Path before = folder.resolve("before");
        Path after = folder.resolve("after");
        Path events = folder.resolve("events");
        try {
            for (int nodes : new int[] {MOST_NODES / 10, MOST_NODES * 3 / 10, MOST_NODES}) {
                GeneratedGraph first = RandomGraphs.preferential(nodes, 5 * nodes, 1);
                GeneratedGraph second = RandomGraphs.preferential(nodes, 5 * nodes, 2);
                try (Writer one = Files.newBufferedWriter(before);
                        Writer other = Files.newBufferedWriter(after)) {
                    write(first, "", one);
                    write(second, "", other);
                }
                Report compared = time(nodes, "-Xmx2g", "compare", before.toString(), after.toString());
                if (nodes == MOST_NODES) {
                    try (Writer both = Files.newBufferedWriter(events)) {
                        write(first, " 1704067200", both);
                        write(second, " 1704153600", both);
                    }
                    if (!time(nodes, "-Xmx8g", "replay", "--through-kafka", events.toString())
                            .hubs()
                            .equals(compared.hubs())) {
                        throw new AssertionError("replay and compare differ");
                    }
                }
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void write(GeneratedGraph graph, String time, Writer out) throws IOException {
        StringBuilder lines = new StringBuilder();
        graph.forEach((source, target) -> lines.append(source + " " + target + time + "\n"));
        out.append(lines);
    }

    private static Report time(int nodes, String heap, String... command) {
        long start = System.nanoTime();
        List<String> args = new ArrayList<>(List.of(command));
        args.add("--output=json");
        try (JavaProcess process = new JavaProcess(List.of(heap), Main.class, args)) {
            if (process.waitFor() != 0) {
                throw new AssertionError(process.log());
            }
            String last = process.log()
                    .lines()
                    .filter(line -> line.startsWith("{"))
                    .reduce((a, b) -> b)
                    .orElseThrow();
            Report report = ReportJson.read(last.getBytes(UTF_8));
            if (report.status() != Report.Status.RANKED || report.window().nodes() != nodes) {
                throw new AssertionError(last);
            }
            System.out.printf(
                    "%s %s: %,d nodes, %,d ties, %s samples, %.1f s%n",
                    command[0],
                    heap,
                    nodes,
                    report.window().edges(),
                    report.method().samples(),
                    (System.nanoTime() - start) / 1e9);
            return report;
        }
    }
}
