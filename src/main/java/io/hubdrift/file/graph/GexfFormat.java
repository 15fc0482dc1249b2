package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.GephiTimes;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The file format of Gephi, GEXF 1.1 to 1.3. An edge's spells or timestamps are its events. */
public final class GexfFormat implements FileFormat {
    private static final String WEIGHT = "weight";
    private static final int MAX_ITEMS_PER_EDGE = 100_000;

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        if (!XmlCursor.hasRoot(file, "gexf")) {
            return Optional.empty();
        }
        return Optional.of(new XmlGraphRecords(
                "GEXF",
                (labels, edges) -> {
                    try (XmlCursor xml = new XmlCursor(file, settings)) {
                        parse(xml, labels, edges);
                    }
                },
                settings,
                content));
    }

    private static void parse(XmlCursor xml, BiConsumer<String, @Nullable String> labels, Consumer<XmlEdge> edges) {
        Map<String, String> titles = new HashMap<>();
        String defaultType = "";
        String sliceTime = null;
        boolean isOfEdges = false;
        while (xml.nextWithin(0)) {
            switch (xml.name()) {
                case "graph" -> {
                    defaultType = Objects.requireNonNullElse(xml.attribute("defaultedgetype"), "");
                    sliceTime = xml.attribute("timestamp");
                }
                case "attributes" -> isOfEdges = "edge".equals(xml.attribute("class"));
                case "attribute" -> {
                    if (isOfEdges && titles.size() < MAX_ITEMS_PER_EDGE) {
                        String id = xml.required("id");
                        String title = Objects.requireNonNullElse(xml.attribute("title"), id);
                        titles.put(id, id.equals(WEIGHT) || title.equalsIgnoreCase(WEIGHT) ? WEIGHT : title);
                    }
                }
                case "node" -> labels.accept(xml.required("id"), xml.attribute("label"));
                case "edge" -> edges.accept(edge(xml, titles, defaultType, sliceTime));
                default -> {}
            }
        }
    }

    private static XmlEdge edge(
            XmlCursor xml, Map<String, String> titles, String defaultType, @Nullable String sliceTime) {
        boolean isDirected =
                Objects.requireNonNullElse(xml.attribute("type"), defaultType).equals("directed");
        XmlEdge edge = new XmlEdge(
                xml.line(),
                xml.required("source"),
                xml.required("target"),
                isDirected,
                new LinkedHashMap<>(),
                new ArrayList<>());
        for (String name : List.of(WEIGHT, "label", "kind")) {
            Optional.ofNullable(xml.attribute(name))
                    .ifPresent(value -> edge.attributes().put(name, value));
        }
        List<XmlEdge.Spell> own = spells(xml, null);
        List<XmlEdge.Spell> listed = new ArrayList<>();
        List<XmlEdge.Spell> weighted = new ArrayList<>();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("spell") || xml.name().equals("slice")) {
                listed.addAll(spells(xml, null));
            } else if (xml.name().equals("attvalue")) {
                String id = Objects.requireNonNullElse(xml.attribute("for", "id"), "");
                String title = titles.getOrDefault(id, id);
                edge.attributes().put(title, xml.required("value"));
                weighted.addAll(title.equals(WEIGHT) ? spells(xml, xml.required("value")) : List.of());
            }
            if (listed.size() + weighted.size() + edge.attributes().size() > MAX_ITEMS_PER_EDGE) {
                throw new BadInputException("line " + edge.line() + ": the edge has more than "
                        + Phrases.number(MAX_ITEMS_PER_EDGE) + " spells and values");
            }
        }
        edge.spells().addAll(withWeights(listed.isEmpty() ? own : listed, weighted));
        if (edge.spells().isEmpty() && sliceTime != null) {
            edge.spells().add(new XmlEdge.Spell(sliceTime, null, null));
        }
        return edge;
    }

    /** Gives each spell the weight that starts with it. Without spells, the times of the weights stand in. */
    private static List<XmlEdge.Spell> withWeights(List<XmlEdge.Spell> spells, List<XmlEdge.Spell> weighted) {
        Map<@Nullable String, @Nullable String> weights = new HashMap<>();
        weighted.forEach(spell -> weights.put(spell.start(), spell.weight()));
        return spells.isEmpty()
                ? weighted
                : spells.stream()
                        .map(spell -> new XmlEdge.Spell(spell.start(), spell.end(), weights.get(spell.start())))
                        .toList();
    }

    /** The times in an element's own attributes. */
    private static List<XmlEdge.Spell> spells(XmlCursor xml, @Nullable String weight) {
        List<XmlEdge.Spell> spells = new ArrayList<>();
        String start = xml.attribute("timestamp", "start", "startopen");
        String end = xml.attribute("end", "endopen");
        if (start != null || end != null) {
            spells.add(new XmlEdge.Spell(start, end, weight));
        }
        GephiTimes.groups(Objects.requireNonNullElse(xml.attribute("timestamps"), "")).stream()
                .flatMap(List::stream)
                .forEach(time -> spells.add(new XmlEdge.Spell(time, null, weight)));
        GephiTimes.groups(Objects.requireNonNullElse(xml.attribute("intervals"), ""))
                .forEach(times -> spells.add(new XmlEdge.Spell(times.get(0), times.get(times.size() - 1), weight)));
        return spells;
    }
}
