package io.hubdrift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.report.Report;
import io.hubdrift.report.render.ReportJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A checkout of some release, whose commands a benchmark runs through its launcher, as a user would. */
public record Checkout(Path folder) {
    public static final Checkout OURS = new Checkout(Path.of("."));

    /** A command that has been started. Closing it kills it. */
    public record Running(Process process, Path output, Path log, long startNanos) implements AutoCloseable {
        public double seconds() {
            return (System.nanoTime() - startNanos) / 1e9;
        }

        public double processorSeconds() {
            return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
        }

        public String logText() {
            return read(log);
        }

        public Running awaitReady() {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> !process.isAlive() || logText().contains("Ready:"));
            assertThat(process.isAlive()).as(this::logText).isTrue();
            return this;
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }
    }

    /** What a command printed, and how long it took. */
    public record Finished(double seconds, String output) {
        public List<Report> reports() {
            return output.lines()
                    .map(line -> ReportJson.read(line.getBytes(UTF_8)))
                    .toList();
        }
    }

    public Running start(String heap, Object... args) throws IOException {
        Path scratch = TestBroker.scratchFolder().toAbsolutePath();
        List<String> command = new ArrayList<>(
                List.of(folder.resolve("hubdrift").toAbsolutePath().toString()));
        Stream.of(args).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(scratch.resolve("output").toFile())
                .redirectError(scratch.resolve("log").toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx" + heap + " -Djava.io.tmpdir=" + scratch);
        return new Running(builder.start(), scratch.resolve("output"), scratch.resolve("log"), System.nanoTime());
    }

    public Finished run(String heap, Object... args) throws IOException {
        try (Running running = start(heap, args)) {
            int status = running.process().onExit().join().exitValue();
            double seconds = running.seconds();
            assertThat(status).as(running::logText).isZero();
            return new Finished(seconds, read(running.output()));
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
