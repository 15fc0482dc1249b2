package io.hubdrift.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.base.Deadline;
import io.hubdrift.cli.Main;
import io.hubdrift.testing.ExternalTool;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows a guide in an empty folder, one block of shell commands after another.
 *
 * <ul>
 *   <li>A block of text right after one of commands is their output. Its lines must appear in that order, and "..."
 *       stands for any text. While a server runs, the commands are repeated until they do.
 *   <li>A block that starts a server is left running.
 *   <li>A block that only sets variables is passed over, as the test gives its own.
 * </ul>
 */
final class GuideRun implements AutoCloseable {
    private static final Pattern STEP = Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");

    private final Path folder = TestBroker.scratchFolder().toAbsolutePath();
    private final Map<String, String> environment = new HashMap<>();
    private final String port = Integer.toString(JavaProcess.freePort());
    private final List<Process> servers = new ArrayList<>();

    GuideRun(Map<String, String> variables) throws IOException {
        ExternalTool.require("bash");
        environment.putAll(variables);
        environment.put("HUBDRIFT_HTTP_PORT", port);
        environment.put("HUBDRIFT_URL", "http://127.0.0.1:" + port);
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        for (String name : List.of("examples", "config")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
        }
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Files.writeString(
                        folder.resolve("hubdrift"),
                        "#!/bin/sh\nexec '%s' %s %s \"$@\"\n"
                                .formatted(java, String.join(" ", ServiceProcess.QUICK), Main.class.getName()))
                .toFile()
                .setExecutable(true);
    }

    void follow(String guide) throws IOException {
        List<MatchResult> steps =
                STEP.matcher(Files.readString(Path.of("docs", guide))).results().toList();
        assertThat(steps).anyMatch(step -> step.group(2) != null);
        for (MatchResult step : steps) {
            String commands = step.group(1).replace("127.0.0.1:8080", "127.0.0.1:" + port);
            if (commands.contains("./hubdrift run") || commands.contains("--serve")) {
                Path log = Files.createTempFile(folder, "server", "");
                Process server = start(commands, log);
                servers.add(server);
                await().atMost(TestTopics.PATIENCE)
                        .until(() -> !server.isAlive() || Files.readString(log).matches("(?s).*(Ready:|Done\\.).*"));
                assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
            } else if (step.group(2) != null) {
                expect(commands, step.group(2));
            } else if (!commands.lines().allMatch(line -> line.startsWith("export "))) {
                run(commands);
            }
        }
    }

    /** Gives a file that the guide has written. */
    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Override
    public void close() {
        for (Process server : servers) {
            server.descendants().forEach(ProcessHandle::destroyForcibly);
            server.destroyForcibly().onExit().join();
        }
    }

    private void expect(String commands, String output) throws IOException {
        for (Deadline patience = Deadline.of(servers.isEmpty() ? Duration.ZERO : TestTopics.PATIENCE); ; ) {
            try {
                assertThat(run(commands)).as(commands).containsPattern(pattern(output));
                return;
            } catch (AssertionError notYet) {
                if (!patience.hasTime()) {
                    throw notYet;
                }
            }
        }
    }

    private static String pattern(String output) {
        return output.lines()
                .filter(line -> !line.isBlank())
                .map(line -> Pattern.quote(line.strip()).replace("...", "\\E.*\\Q"))
                .collect(Collectors.joining("(?s:.*?)"));
    }

    private String run(String commands) throws IOException {
        Path log = Files.createTempFile(folder, "output", "");
        int status = start(commands, log)
                .onExit()
                .orTimeout(TestTopics.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
        String output = Files.readString(log);
        assertThat(status).as(commands + output).isZero();
        return output;
    }

    private Process start(String commands, Path log) throws IOException {
        ProcessBuilder shell = new ProcessBuilder("bash", "-ec", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        shell.environment().keySet().removeIf(name -> name.startsWith("HUBDRIFT_"));
        shell.environment().putAll(environment);
        Process process = shell.start();
        process.getOutputStream().close();
        return process;
    }
}
