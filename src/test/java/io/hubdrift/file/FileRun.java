package io.hubdrift.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hubdrift.cli.Cli;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads files as the commands do, and writes what was read in a few words. */
public final class FileRun {
    private static final ObjectMapper JSON = new ObjectMapper();

    private FileRun() {}

    /** A file that another tool wrote; see {@code write_formats.py}. */
    public static Path fixture(String name) {
        return Path.of("src/test/resources/formats", name);
    }

    public static Path write(Path folder, String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes the flags with spaces between. */
    public static Cli.Result send(Path file, String flags) {
        return run(flags, "send", "--dry-run", file);
    }

    public static Cli.Result compare(Path file, String flags) {
        return run(flags, "compare", file, file, "--output=json");
    }

    /** As in "ana>ben+cleo 2024-01-01; ana&ben 2024-01-02 x2; ana@p1 2024-01-03; ana>ben 2024-01-04 remove". */
    public static String events(Cli.Result sent) {
        return sent.success().lines().map(FileRun::event).collect(Collectors.joining("; "));
    }

    /** As in "ana-ben ana-cleo:2". */
    public static String ties(Path file) {
        return ties(EdgeListFile.read(file, FileSettings.AUTO, note -> {}), weight -> weight == 1 ? "" : ":" + weight);
    }

    public static String ties(Snapshot graph, DoubleFunction<String> weights) {
        List<String> ties = new ArrayList<>();
        Adjacency all = graph.ties();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int at = all.firstArc(node); at < all.endArc(node); at++) {
                if (node < all.target(at)) {
                    ties.add(graph.id(node) + "-" + graph.id(all.target(at)) + weights.apply(all.weight(at)));
                }
            }
        }
        return String.join(" ", ties);
    }

    private static Cli.Result run(String flags, Object... command) {
        return Cli.run(
                Stream.concat(Stream.of(command), Stream.of(flags.split(" ")).filter(flag -> !flag.isEmpty()))
                        .toArray());
    }

    private static String event(String line) {
        JsonNode event;
        try {
            event = JSON.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String who = event.has("via")
                ? event.get("member").asText() + "@" + event.get("via").asText()
                : event.has("members")
                        ? joined(event.get("members"), "&")
                        : event.get("source").asText() + ">" + joined(event.get("target"), "+");
        return who + " " + event.get("timestamp").asText().replace("T00:00:00Z", "")
                + (event.get("weight").asDouble() == 1 ? "" : " x" + event.get("weight"))
                + (event.has("op") ? " remove" : "");
    }

    private static String joined(JsonNode ids, String mark) {
        return ids.isArray() ? ids.valueStream().map(JsonNode::asText).collect(Collectors.joining(mark)) : ids.asText();
    }
}
