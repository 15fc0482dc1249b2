package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The file format GraphML. A node goes by its attribute "name" or "label", and an edge's time is an attribute too. */
public final class GraphMlFormat implements FileFormat {
    private static final int MAX_KEYS = 10_000;

    /** The declaration of an attribute. */
    private record GraphMlKey(
            String name, boolean isOfEdges, @Nullable String defaultValue) {}

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        if (!XmlCursor.hasRoot(file, "graphml")) {
            return Optional.empty();
        }
        return Optional.of(new XmlGraphRecords(
                "GraphML",
                (labels, edges) -> {
                    try (XmlCursor xml = new XmlCursor(file, settings)) {
                        parse(xml, labels, edges);
                    }
                },
                settings,
                content));
    }

    private static void parse(XmlCursor xml, BiConsumer<String, @Nullable String> labels, Consumer<XmlEdge> edges) {
        Map<String, GraphMlKey> keys = new HashMap<>();
        boolean hasGraph = false;
        while (xml.nextWithin(0)) {
            if (xml.name().equals("key") && keys.size() < MAX_KEYS) {
                keys.put(xml.required("id"), key(xml));
            } else if (xml.name().equals("graph")) {
                if (hasGraph) {
                    throw new BadInputException(
                            "line " + xml.line() + ": a second graph starts; export each to a file of its own");
                }
                hasGraph = true;
                graph(xml, keys, labels, edges);
            }
        }
    }

    private static GraphMlKey key(XmlCursor xml) {
        String name = Objects.requireNonNullElse(xml.attribute("attr.name"), xml.required("id"));
        boolean isOfEdges = List.of("edge", "all").contains(Objects.requireNonNullElse(xml.attribute("for"), "all"));
        String defaultValue = null;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            defaultValue = xml.name().equals("default") ? xml.text() : defaultValue;
        }
        return new GraphMlKey(name, isOfEdges, defaultValue);
    }

    private static void graph(
            XmlCursor xml,
            Map<String, GraphMlKey> keys,
            BiConsumer<String, @Nullable String> labels,
            Consumer<XmlEdge> edges) {
        boolean isDirected = "directed".equals(xml.attribute("edgedefault"));
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "node" -> node(xml, keys, labels, edges);
                case "edge" -> edges.accept(edge(xml, keys, isDirected));
                case "hyperedge" ->
                    throw new BadInputException("line " + xml.line()
                            + ": it has hyperedges; export a table with a row for each member, and give --via-field");
                default -> {}
            }
        }
    }

    private static void node(
            XmlCursor xml,
            Map<String, GraphMlKey> keys,
            BiConsumer<String, @Nullable String> labels,
            Consumer<XmlEdge> edges) {
        String id = xml.required("id");
        String label = null;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            String key = xml.name().equals("data") ? nameOf(xml, keys) : "";
            if (key.equalsIgnoreCase("name")
                    || (label == null
                            && (key.equalsIgnoreCase("label") || xml.name().equals("NodeLabel")))) {
                label = xml.text();
            } else if (xml.name().equals("graph")) {
                graph(xml, keys, labels, edges);
            }
        }
        labels.accept(id, label);
    }

    private static XmlEdge edge(XmlCursor xml, Map<String, GraphMlKey> keys, boolean isDirectedByDefault) {
        String directed = xml.attribute("directed");
        XmlEdge edge = new XmlEdge(
                xml.line(),
                xml.required("source"),
                xml.required("target"),
                directed == null ? isDirectedByDefault : directed.equals("true"),
                new LinkedHashMap<>(),
                List.of());
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("data") && edge.attributes().size() < MAX_KEYS) {
                edge.attributes().put(nameOf(xml, keys), xml.text());
            }
        }
        for (GraphMlKey key : keys.values()) {
            if (key.isOfEdges() && key.defaultValue() != null) {
                edge.attributes().putIfAbsent(key.name(), key.defaultValue());
            }
        }
        return edge;
    }

    private static String nameOf(XmlCursor data, Map<String, GraphMlKey> keys) {
        String id = data.required("key");
        GraphMlKey key = keys.get(id);
        return key == null ? id : key.name();
    }
}
