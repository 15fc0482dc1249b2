package io.hubdrift.streams;

import static org.awaitility.Awaitility.await;

import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.EmbeddedBroker;
import io.hubdrift.client.TopicReader;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.people.DirectoryFiles;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.people.Privacy;
import io.hubdrift.people.Pseudonyms;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestRegistry;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/**
 * The same events through three topologies on one broker, all exactly-once on one stream thread with the same Kafka
 * settings. Each is timed from when it has its tasks until it has processed the last event. Meanwhile Hubdrift also
 * builds the snapshots of the windows that close; the indented rows go on until its last report has been read.
 */
public final class ThroughputBenchmark {
    private static final int EVENTS_PER_HOUR = 100_000;
    private static final int HOURS = 20;
    private static final int ROUNDS = 5;

    private final ClusterConfig cluster;
    private final Path folder;
    private int applications;

    private record Seconds(double toLastEvent, double toLastReport) {}

    private ThroughputBenchmark(ClusterConfig cluster, Path folder) {
        this.cluster = cluster;
        this.folder = folder;
    }

    public static void main(String[] args) throws Exception {
        Path folder = TestBroker.scratchFolder();
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, Map.of())) {
            ThroughputBenchmark benchmark =
                    new ThroughputBenchmark(new ClusterConfig(broker.bootstrapServers(), Map.of()), folder);
            if (List.of(args).contains("avro")) {
                benchmark.compareAvro();
            } else if (List.of(args).contains("ids")) {
                benchmark.compare(
                        "JSON",
                        benchmark.load("json", HOURS),
                        "JSON with ids",
                        load(new Workload(benchmark.cluster, "ids", HOURS).withIds(), HOURS));
            } else if (List.of(args).contains("key")) {
                People hidden = People.NONE.with(
                        new Privacy(new Pseudonyms("a key for the benchmark", false), ErasedIds.NONE, false, 1));
                benchmark.compare(
                        "JSON",
                        benchmark.load("json", HOURS),
                        "JSON with a key",
                        benchmark.load("key", HOURS).knowing(hidden));
            } else if (List.of(args).contains("people")) {
                benchmark.comparePeople();
            } else if (List.of(args).contains("reports")) {
                benchmark.compareWholeReports(benchmark.load("edges", HOURS));
            } else {
                benchmark.run(args.length > 0);
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    /** An argument that names no comparison stops it after the first rows, for profiling. */
    private void run(boolean isBrief) throws InterruptedException {
        System.out.printf(
                "%d cores, a heap of %d MiB, Java %s%n",
                Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory() >> 20, Runtime.version());
        Workload input = load("edges", HOURS);
        double[] parse = new double[ROUNDS];
        double[] stored = new double[ROUNDS];
        double[] reported = new double[ROUNDS];
        rival(input, ReferenceTopologies::parseOnly); // These two warm the JVM up.
        hubdrift(input, HOURS, Workload.NO_RANKING);
        for (int round = 0; round < ROUNDS; round++) {
            parse[round] = rival(input, ReferenceTopologies::parseOnly);
            Seconds ours = hubdrift(input, HOURS, Workload.NO_RANKING);
            stored[round] = ours.toLastEvent();
            reported[round] = ours.toLastReport();
        }
        double parseOnly = print("parse only", HOURS, parse);
        double assembled = print("collect and assemble", HOURS, stored);
        print("  and build every snapshot", HOURS, reported);
        System.out.printf("Collect and assemble reach %.0f%% of parse only%n", 100 * parseOnly / assembled);
        if (isBrief) {
            return;
        }
        System.out.printf("Collect and assemble reach %.1f times the DSL%n", compareWholeReports(input) / assembled);
        Seconds more = hubdrift(load("more", 10 * HOURS), 10 * HOURS, Workload.NO_RANKING);
        double tenfold = print("collect and assemble", 10 * HOURS, more.toLastEvent());
        System.out.printf("Ten times the events take %.1f times as long%n", tenfold / assembled);
    }

    /** Gives the time of the DSL. */
    private double compareWholeReports(Workload input) throws InterruptedException {
        double[] ranked = new double[3];
        for (int round = 0; round < ranked.length; round++) {
            ranked[round] = hubdrift(input, HOURS, Workload.RANKING).toLastReport();
        }
        double whole = print("  and rank every window", HOURS, ranked);
        double counted = print("DSL windowed count", HOURS, rival(input, ReferenceTopologies::windowedCount));
        System.out.printf("Whole reports reach %.1f times the DSL%n", counted / whole);
        return counted;
    }

    private void compareAvro() throws IOException, InterruptedException {
        try (TestRegistry registry = new TestRegistry()) {
            compare(
                    "JSON",
                    load("json", HOURS),
                    "Avro",
                    load(new Workload(cluster, "avro", HOURS).inAvro(registry.settings()), HOURS));
        }
    }

    /**
     * Of a million people, each with a name, an alias and a team. Half of the events' ids are aliases, of the same
     * length.
     */
    private void comparePeople() throws IOException, InterruptedException {
        Path file = folder.resolve("people.csv");
        Files.write(file, (Iterable<String>) IntStream.rangeClosed(-1, 999_999)
                .mapToObj(row -> row < 0
                        ? "id,name,aliases,team"
                        : String.format(
                                row % 2 == 0
                                        ? "user%d,Given%1$d Family,person%1$d@example.org,team%d"
                                        : "self%d,Given%1$d Family,user%1$d,team%d",
                                row,
                                row % 500))::iterator);
        long beforeBytes = usedHeap();
        long start = System.nanoTime();
        DirectoryFiles directory = new DirectoryFiles(List.of(file), EventFormat.DEFAULT, List.of());
        System.out.printf(
                "%,d people are read in %.1f s, and take %d MiB of a heap of %d%n",
                directory.directory().size(),
                (System.nanoTime() - start) / 1e9,
                (usedHeap() - beforeBytes) >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
        compare(
                "JSON",
                load("json", HOURS),
                "JSON with a directory",
                load("people", HOURS).knowing(new People(directory, List.of())));
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Two forms of the events, in turns. */
    private void compare(String name, Workload input, String otherName, Workload other) throws InterruptedException {
        double[][] stored = new double[2][ROUNDS];
        double[][] built = new double[2][ROUNDS];
        for (int round = -2; round < ROUNDS; round++) {
            for (int form = 0; form < 2; form++) {
                // The rounds below 0 warm the JVM up.
                Seconds seconds = hubdrift(form == 0 ? input : other, HOURS, Workload.NO_RANKING);
                stored[form][Math.max(0, round)] = seconds.toLastEvent();
                built[form][Math.max(0, round)] = seconds.toLastReport();
            }
        }
        System.out.printf(
                "%s is ingested %.2f times as fast as %s, and %.2f times up to the last snapshot%n",
                otherName,
                print(name, HOURS, stored[0]) / print(otherName, HOURS, stored[1]),
                name,
                print("  and build every snapshot", HOURS, built[0])
                        / print("  the same of the other", HOURS, built[1]));
    }

    private Workload load(String topic, int hours) {
        return load(new Workload(cluster, topic, hours), hours);
    }

    private static Workload load(Workload workload, int hours) {
        try (workload) {
            for (int hour = 0; hour < hours; hour++) {
                workload.sendHour(EVENTS_PER_HOUR, hours == HOURS);
            }
            workload.closeHours();
            return workload;
        }
    }

    private double rival(Workload input, BiFunction<String, LongAdder, Topology> topology) throws InterruptedException {
        LongAdder finished = new LongAdder();
        Properties properties = StreamsProperties.of(cluster, input.settings("rival" + applications++));
        properties.put("state.dir", folder.resolve("state").toString());
        try (KafkaStreams streams = new KafkaStreams(topology.apply(input.topic(), finished), properties)) {
            streams.start();
            long start = await(() -> streams.state() == KafkaStreams.State.RUNNING || finished.sum() > 0);
            return (await(() -> finished.sum() >= (long) HOURS * EVENTS_PER_HOUR) - start) / 1e9;
        }
    }

    private Seconds hubdrift(Workload input, int hours, WindowRanker ranker) throws InterruptedException {
        String application = "hubdrift" + applications++;
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        try (Pipeline pipeline = Pipeline.start(
                        cluster,
                        input.settings(application),
                        folder.resolve("state"),
                        meters,
                        Clock.systemUTC(),
                        ranker);
                TopicReader reports = input.reports(application)) {
            long start = await(pipeline::isRunning);
            long events = (long) hours * EVENTS_PER_HOUR;
            Counter used = meters.get("hubdrift.records").tag("outcome", "used").counter();
            long stored = await(() -> {
                pipeline.keepAlive();
                return used.count() >= events;
            });
            Workload.awaitReports(pipeline, reports, hours, events);
            return new Seconds((stored - start) / 1e9, (System.nanoTime() - start) / 1e9);
        }
    }

    private static long await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(5);
        }
        return System.nanoTime();
    }

    /** Prints and gives the median. */
    private static double print(String name, int hours, double... seconds) {
        Arrays.sort(seconds);
        double median = seconds[seconds.length / 2];
        long events = (long) hours * EVENTS_PER_HOUR;
        System.out.printf(
                "%-32s %,11d events %6.1f s (%.1f to %.1f) %,9.0f events/s%n",
                name, events, median, seconds[0], seconds[seconds.length - 1], events / median);
        return median;
    }
}
