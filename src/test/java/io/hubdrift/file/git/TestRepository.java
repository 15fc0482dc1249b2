package io.hubdrift.file.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Builds a repository with the git program. Commits are a day apart from 1 January 2024 on, unless they say otherwise.
 */
public final class TestRepository {
    private static final long FIRST_S = Instant.parse("2024-01-01T00:00:00Z").getEpochSecond();

    private final StringBuilder script = new StringBuilder();
    private int commits;

    /** Takes people as in "Ana Ruiz &lt;ana@x.io&gt;". A file may have its content after "=". */
    TestRepository commit(String author, String committer, String message, String... files) {
        long timeS = FIRST_S + 86_400L * commits;
        return dated(timeS, timeS, author, committer, message, files);
    }

    TestRepository own(String author, String... files) {
        return commit(author, author, "Work", files);
    }

    public TestRepository dated(
            long authoredS, long committedS, String author, String committer, String message, String... files) {
        script.append("commit refs/heads/main\nauthor " + author + " " + authoredS + " +0000\ncommitter " + committer
                + " " + committedS + " +0000\n" + data(message));
        for (String file : files) {
            String[] parts = (file.contains("=") ? file : file + "=" + commits).split("=", 2);
            script.append("M 644 inline " + parts[0] + "\n" + data(parts[1]));
        }
        commits++;
        return this;
    }

    public Path writeTo(Path folder, String... flags) throws IOException {
        Files.createDirectories(folder);
        git(
                folder,
                Stream.concat(Stream.of("init", "--initial-branch=main"), Stream.of(flags))
                        .toArray(String[]::new));
        run(folder, script.toString(), "fast-import");
        return folder;
    }

    public static String git(Path folder, String... command) throws IOException {
        return run(folder, "", command);
    }

    private static String run(Path folder, String input, String... command) throws IOException {
        ProcessBuilder git = new ProcessBuilder(Stream.concat(
                                Stream.of("git", "-c", "user.name=Test", "-c", "user.email=test@x.io"),
                                Stream.of(command))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        git.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        git.environment().putAll(Map.of("HOME", folder.toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        Process process = git.start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output.strip();
    }

    private static String data(String text) {
        return "data " + text.getBytes(StandardCharsets.UTF_8).length + "\n" + text + "\n";
    }
}
