package io.hubdrift.testing;

import static org.awaitility.Awaitility.await;

import io.hubdrift.cli.Main;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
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
                .until(() -> get("/health/ready").getResponseCode() == status);
    }

    /** The value of a series, given with its labels. */
    public double metric(String series) {
        try (var body = get("/metrics").getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(series + " "))
                    .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                    .sum();
        } catch (IOException e) {
            throw new AssertionError(process.log(), e);
        }
    }

    public long used() {
        return (long) metric("hubdrift_records_total{outcome=\"used\"}");
    }

    @Override
    public void close() {
        process.close();
    }

    private HttpURLConnection get(String path) throws IOException {
        String port = process.awaitLog("http://127.0.0.1:(\\d+)/metrics").group(1);
        return (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
    }
}
