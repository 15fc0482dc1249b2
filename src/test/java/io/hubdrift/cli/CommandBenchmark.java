package io.hubdrift.cli;

import static io.hubdrift.cli.EventFiles.DAY_SECONDS;
import static io.hubdrift.cli.EventFiles.FIRST_DAY_SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.client.TopicReader;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import io.hubdrift.testing.Checkout;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.PublicData;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Times whole commands, from the launcher's start to its exit, in this checkout and in one of an earlier release. The
 * arguments are that checkout's folder and, optionally, a pattern for the names of the rows to run.
 */
public final class CommandBenchmark {
    private static final int MILLION = 1_000_000;
    private static final int TIES_PER_NODE = 5;

    private static final String JSON = "--output=json";
    private static final Checkout OURS = Checkout.OURS;

    private final Checkout earlier;
    private final Path folder;

    @FunctionalInterface
    private interface Measurement {
        double of(Checkout checkout) throws Exception;
    }

    private CommandBenchmark(Checkout earlier, Path folder) {
        this.earlier = earlier;
        this.folder = folder;
    }

    public static void main(String[] args) throws Exception {
        Path folder = TestBroker.scratchFolder().toAbsolutePath();
        CommandBenchmark benchmark = new CommandBenchmark(new Checkout(Path.of(args[0])), folder);
        OURS.run("1g", "--version"); // These build whatever is missing.
        benchmark.earlier.run("1g", "--version");
        try {
            for (String row : List.of(
                    "small-graphs",
                    "skewed",
                    "exact",
                    "replay",
                    "send",
                    "compare",
                    "run",
                    "bytes",
                    "rest",
                    "ten-million")) {
                if (args.length < 2 || row.matches(args[1])) {
                    benchmark.measure(row);
                }
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private void measure(String row) throws Exception {
        switch (row) {
            case "replay" -> inTurns("replay of CollegeMsg by weeks", 3, CommandBenchmark::replay);
            case "small-graphs" ->
                replayByDays("200 graphs of 40 nodes", EventFiles.smallGraphs(folder, 200, 20), 4000);
            case "skewed" -> replayByDays("2 million skewed events", EventFiles.skewed(folder), 10);
            case "exact" -> exact();
            case "bytes" -> bytes();
            case "send" -> send();
            case "compare" ->
                inTurns(
                        "compare of a million nodes",
                        1,
                        each -> compare(each, MILLION, "2g").seconds());
            case "run" -> serve();
            case "rest" -> rest();
            default -> {
                double one = compare(OURS, MILLION, "2g").seconds();
                double ten = compare(OURS, 10 * MILLION, "16g").seconds();
                System.out.printf("compare of ten million nodes: %.0f s, %.1f times %.1f s%n", ten, ten / one, one);
            }
        }
    }

    private void inTurns(String name, int rounds, Measurement seconds) throws Exception {
        double[] theirs = new double[rounds];
        double[] ours = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            theirs[round] = seconds.of(earlier);
            ours[round] = seconds.of(OURS);
        }
        Arrays.sort(theirs);
        Arrays.sort(ours);
        int middle = rounds / 2;
        System.out.printf(
                "%s: %.1f s, earlier %.1f s, %.1f times as fast%n",
                name, ours[middle], theirs[middle], theirs[middle] / ours[middle]);
    }

    private static double replay(Checkout checkout) throws IOException {
        Checkout.Finished replay =
                checkout.run("2g", "replay", PublicData.file("streams/CollegeMsg.txt.gz"), "--window=1w", JSON);
        assertThat(replay.reports()).hasSize(29);
        return replay.seconds();
    }

    private void replayByDays(String name, Path events, int reports) throws Exception {
        inTurns("replay of " + name, 3, each -> {
            Checkout.Finished replay = each.run("2g", "replay", events, "--window=1d", JSON);
            assertThat(replay.output().lines().count()).isEqualTo(reports);
            return replay.seconds();
        });
    }

    private void exact() throws Exception {
        for (String pair : List.of("dblp-2000s", "dblp-2010s", "mathoverflow")) {
            Set<Report.Hubs> hubs = new HashSet<>();
            inTurns("exact compare of " + pair, 3, each -> {
                Checkout.Finished done = each.run(
                        "2g",
                        "compare",
                        PublicData.file("pairs/" + pair + ".before.tsv"),
                        PublicData.file("pairs/" + pair + ".after.tsv"),
                        "--betweenness=exact",
                        "--threads=2",
                        JSON);
                hubs.add(done.reports().get(0).hubs());
                return done.seconds();
            });
            assertThat(hubs).hasSize(1);
        }
    }

    /** What a window of 40 nodes adds to each topic, on a broker of its own. Nothing is compacted in this time. */
    private void bytes() throws Exception {
        int windows = 300;
        Path events = EventFiles.smallGraphs(folder, 1, windows);
        for (Checkout each : List.of(earlier, OURS)) {
            Path data = Files.createTempDirectory(folder, "bytes");
            int port = JavaProcess.freePort();
            String servers = "127.0.0.1:" + port;
            try (Checkout.Running service =
                    startService(each, "1g", data, port, each == OURS ? "--history-ties=0" : "--seed=1")) {
                String end = Instant.ofEpochSecond(FIRST_DAY_SECONDS + windows * DAY_SECONDS)
                        .toString();
                OURS.run("512m", "send", events, "--bootstrap-servers", servers);
                OURS.run("512m", "send", "--watermark", end, "--bootstrap-servers", servers);
                awaitReports(service, servers, windows);
                Map<String, Long> byTopic = logBytesByTopic(data);
                byTopic.remove("hubdrift.edges");
                byTopic.replaceAll((topic, bytes) -> bytes / windows);
                System.out.printf(
                        "a tiny window in %s: %.1f KiB, %s%n",
                        each.folder(),
                        byTopic.values().stream().mapToLong(Long::longValue).sum() / 1024.0,
                        byTopic);
            }
        }
    }

    private void send() throws Exception {
        Path rows = folder.resolve("unsorted.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(rows)) {
            out.write("source,target,timestamp\n");
            for (int row = 0; row < 10 * MILLION; row++) {
                out.write("a" + random.nextInt(100_000) + ",b" + random.nextInt(100_000) + ","
                        + (FIRST_DAY_SECONDS + random.nextLong(365 * DAY_SECONDS)) + "\n");
            }
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, Map.of());
                TopicAdmin admin = TopicAdmin.connect(new ClusterConfig(broker.bootstrapServers(), Map.of()))) {
            inTurns("send of ten million unsorted rows", 1, each -> {
                String topic = UUID.randomUUID().toString();
                admin.ensure(topic, 4, 1 << 20);
                double seconds = each.run(
                                "512m",
                                "send",
                                rows,
                                "--bootstrap-servers",
                                broker.bootstrapServers(),
                                "--edges-topic",
                                topic)
                        .seconds();
                assertThat(admin.endOffsets(topic)).isGreaterThanOrEqualTo(10L * MILLION);
                return seconds;
            });
        }
    }

    private Checkout.Finished compare(Checkout checkout, int nodes, String heap) throws IOException {
        Checkout.Finished done = checkout.run(heap, "compare", graph(nodes, 0, false), graph(nodes, 1, false), JSON);
        assertThat(done.reports().get(0).window().nodes()).isEqualTo(nodes);
        return done;
    }

    /** The two graphs of a million nodes as two days of events, through the service with its own broker. */
    private void serve() throws IOException {
        Report.Hubs expected = compare(OURS, MILLION, "2g").reports().get(0).hubs();
        int port = JavaProcess.freePort();
        String servers = "127.0.0.1:" + port;
        try (Checkout.Running service = startService(OURS, "2g", folder.resolve("served"), port)) {
            String end =
                    Instant.ofEpochSecond(FIRST_DAY_SECONDS + 2 * DAY_SECONDS).toString();
            OURS.run("512m", "send", graph(MILLION, 0, true), graph(MILLION, 1, true), "--bootstrap-servers", servers);
            OURS.run("512m", "send", "--watermark", end, "--bootstrap-servers", servers);
            List<Report> reports = awaitReports(service, servers, 2);
            assertThat(reports.get(1).hubs()).as(service::logText).isEqualTo(expected);
            System.out.printf("run on a million nodes, in 2 GiB: %.0f s to the hubs of compare%n", service.seconds());
        }
    }

    private static List<Report> awaitReports(Checkout.Running service, String servers, int count) {
        List<Report> reports = new ArrayList<>();
        try (TopicReader reader = new TopicReader(new ClusterConfig(servers, Map.of()), "hubdrift.hubs")) {
            while (reports.size() < count) {
                assertThat(service.process().isAlive()).as(service::logText).isTrue();
                reader.poll().forEach(record -> reports.add(ReportJson.read(record.value())));
            }
        }
        return reports;
    }

    /** Both services rest side by side, each with one event in a window that stays open. */
    private void rest() throws Exception {
        int[] ports = {JavaProcess.freePort(), JavaProcess.freePort()};
        Path[] data = {folder.resolve("ours"), folder.resolve("earlier")};
        Path event = Files.writeString(folder.resolve("event.csv"), "a,b," + FIRST_DAY_SECONDS + "\n");
        try (Checkout.Running ours = startService(OURS, "1g", data[0], ports[0]);
                Checkout.Running theirs = startService(earlier, "1g", data[1], ports[1])) {
            for (int port : ports) {
                OURS.run("512m", "send", event, "--bootstrap-servers", "127.0.0.1:" + port);
            }
            Thread.sleep(90_000);
            double[] start = {ours.processorSeconds(), theirs.processorSeconds(), logBytes(data[0]), logBytes(data[1])};
            Thread.sleep(120_000);
            double[] rate = {ours.processorSeconds(), theirs.processorSeconds(), logBytes(data[0]), logBytes(data[1])};
            Arrays.setAll(rate, i -> (rate[i] - start[i]) / 120);
            System.out.printf(
                    "at rest: %.3f cores, earlier %.3f; %.0f bytes a second, earlier %.0f%n",
                    rate[0], rate[1], rate[2], rate[3]);
        }
    }

    private static Checkout.Running startService(Checkout checkout, String heap, Path data, int port, String... flags)
            throws IOException {
        List<Object> args = new ArrayList<>(List.of(
                "run",
                "--window=1d",
                "--data-dir",
                data,
                "--broker-port",
                port,
                "--http-port",
                JavaProcess.freePort()));
        args.addAll(List.of(flags));
        return checkout.start(heap, args.toArray()).awaitReady();
    }

    private static long logBytes(Path data) throws IOException {
        return logBytesByTopic(data).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static Map<String, Long> logBytesByTopic(Path data) throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("broker"))) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .collect(Collectors.toMap(
                            file -> file.getParent().getFileName().toString().replaceAll("-\\d+$", ""),
                            file -> file.toFile().length(),
                            Long::sum,
                            TreeMap::new));
        }
    }

    /** One of two unrelated preferential-attachment graphs, as an edge list or as the events of one day. */
    private Path graph(int nodes, int day, boolean hasTimes) throws IOException {
        Path file = folder.resolve(nodes + "-" + day + "-" + hasTimes);
        if (!Files.exists(file)) {
            String end = hasTimes ? " " + (FIRST_DAY_SECONDS + day * DAY_SECONDS) + "\n" : "\n";
            try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
                RandomGraphs.preferential(nodes, TIES_PER_NODE * nodes, day + 1)
                        .forEach((source, target) -> out.write(source + " " + target + end));
            }
        }
        return file;
    }
}
