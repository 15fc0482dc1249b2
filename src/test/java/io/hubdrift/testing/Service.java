package io.hubdrift.testing;

import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Main;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code hubdrift run} in a process of its own. Closing it kills it. */
public final class Service implements AutoCloseable {
    /** Starts sooner, which is most of what a short-lived process does. */
    public static final List<String> QUICK = List.of("-Xmx256m", "-XX:TieredStopAtLevel=1");

    private final JavaProcess process;

    public Service(List<String> javaOptions, Path dataDir, List<String> flags) {
        List<String> args = new ArrayList<>(List.of("run", "--http-port=0", "--data-dir=" + dataDir));
        args.addAll(flags);
        process = new JavaProcess(javaOptions, Main.class, args);
    }

    /** The flags for a service on these topics, which gives up on a dead instance after three seconds. */
    public static List<String> flagsFor(Traffic traffic, String... more) {
        List<String> flags = new ArrayList<>(List.of(
                "--bootstrap-servers=" + traffic.cluster().bootstrapServers(),
                "--application-id=" + traffic.name(),
                "--edges-topic=" + traffic.topics().firstEdges(),
                "--hubs-topic=" + traffic.topics().hubs(),
                "--alerts-topic=" + traffic.topics().alerts(),
                "--rejected-topic=" + traffic.topics().rejected(),
                "--idle-timeout=1d",
                "--kafka=session.timeout.ms=3000",
                "--kafka=heartbeat.interval.ms=500",
                "--kafka=transaction.timeout.ms=5000"));
        flags.addAll(List.of(more));
        return flags;
    }

    public JavaProcess process() {
        return process;
    }

    public Service awaitReady() {
        awaitReadiness(200);
        return this;
    }

    public void awaitReadiness(int status) {
        await().atMost(Traffic.PATIENCE)
                .failFast(process::assertAlive)
                .until(() -> get("/health/ready").statusCode() == status);
    }

    /** The value of a series, given with its labels. */
    public double metric(String series) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .sum();
    }

    public long used() {
        return (long) metric("hubdrift_records_total{outcome=\"used\"}");
    }

    @Override
    public void close() {
        process.close();
    }

    private HttpResponse<String> get(String path) {
        return Http.get(process.awaitLog("The page is at (\\S+)/ ").group(1) + path);
    }
}
