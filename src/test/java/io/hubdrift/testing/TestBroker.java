package io.hubdrift.testing;

import io.hubdrift.broker.EmbeddedBroker;
import io.hubdrift.client.Cluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** One real broker for all the tests that leave it running. It checks retention every second. */
public final class TestBroker {
    private static final EmbeddedBroker BROKER = EmbeddedBroker.start(
            scratchFolder(), 0, Map.of("log.retention.check.interval.ms", "1000", "log.initial.task.delay.ms", "0"));

    private TestBroker() {}

    public static Cluster cluster() {
        return new Cluster(BROKER.bootstrapServers(), Map.of());
    }

    /** A new folder in the build's own, for what outlives a single test method. */
    public static Path scratchFolder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(Path.of("target", "scratch")), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
