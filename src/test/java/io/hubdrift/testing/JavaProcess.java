package io.hubdrift.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JVM on the tests' class path, to be signalled and killed. Closing it kills it. */
public final class JavaProcess implements AutoCloseable {
    private final Process process;
    private final Path log;

    public JavaProcess(List<String> javaOptions, Class<?> main, List<String> args) {
        this(javaOptions, main, args, Map.of());
    }

    public JavaProcess(List<String> javaOptions, Class<?> main, List<String> args, Map<String, String> environment) {
        Path folder = TestBroker.scratchFolder().toAbsolutePath();
        log = folder.resolve("log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder, // A killed process cannot clean up.
                "-Dlog=" + System.getProperty("log", "OFF"),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(javaOptions);
        command.add(main.getName());
        command.addAll(args);
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.startsWith("HUBDRIFT_") && !name.equals("HUBDRIFT_DATA"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a signal, such as STOP, to a process that a test has started. */
    public static void signal(String name, long pid) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void signal(String name) {
        assertAlive();
        signal(name, process.pid());
    }

    public Path temporaryFolder() {
        return log.getParent();
    }

    public long pid() {
        return process.pid();
    }

    /** All that it has written so far. */
    public String log() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Matcher awaitLog(String regex) {
        Pattern pattern = Pattern.compile(regex);
        await(regex + " in " + log)
                .atMost(TestTopics.PATIENCE)
                .until(() -> !process.isAlive() || pattern.matcher(log()).find());
        Matcher matcher = pattern.matcher(log());
        assertThat(matcher.find()).as(this::log).isTrue();
        return matcher;
    }

    public void assertAlive() {
        assertThat(process.isAlive()).as(this::log).isTrue();
    }

    public int awaitExit() {
        await("the exit of " + log).atMost(TestTopics.PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** Waits for as long as it takes, as a benchmark must. */
    public int waitFor() {
        return process.onExit().join().exitValue();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
