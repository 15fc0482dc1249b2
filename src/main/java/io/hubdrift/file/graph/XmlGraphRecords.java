package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.time.TimeParts;
import io.hubdrift.file.format.FieldNameMatcher;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TieEmitter;
import io.hubdrift.file.format.TimeColumns;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the edges of GEXF or GraphML as records. Their attributes are matched to fields as a table's columns are. */
final class XmlGraphRecords implements FileRecords {
    private static final int MAX_ATTRIBUTES = 1000;

    private final String what;
    private final XmlGraphParser parser;
    private final FileSettings settings;
    private final NodeLabels labels = new NodeLabels();

    /** The first value of each attribute. */
    private final Map<String, String> samples = new LinkedHashMap<>();

    private final Map<Field, List<String>> attributes = new EnumMap<>(Field.class);
    private final boolean takesSpells;
    private final boolean takesEnds;
    private boolean hasSpells;
    private boolean hasArcs;

    /** Goes through a file once. A node may come after its edges. */
    @FunctionalInterface
    interface XmlGraphParser {
        void parse(BiConsumer<String, @Nullable String> labelsById, Consumer<XmlEdge> edges) throws IOException;
    }

    XmlGraphRecords(String what, XmlGraphParser parser, FileSettings settings, FileContent content) throws IOException {
        this.what = what;
        this.parser = parser;
        this.settings = settings;
        parser.parse(labels::add, this::survey);
        FieldMapping mapping = settings.format().fields();
        takesSpells = hasSpells
                && content == FileContent.EVENTS
                && mapping.locationOf(Field.TIME).isEmpty();
        takesEnds = !FieldMapping.IGNORED.equals(mapping.locations().get(Field.END));
        List<String> names = List.copyOf(samples.keySet());
        for (Field field : List.of(Field.TIME, Field.END, Field.WEIGHT, Field.GRAPH, Field.OP)) {
            List<Integer> found = field == Field.TIME
                    ? TimeColumns.find(settings.names(), names, at -> samples.getOrDefault(names.get(at), ""), content)
                    : settings.names().matches(field, names);
            if (!found.isEmpty() && !(field == Field.TIME && (takesSpells || content != FileContent.EVENTS))) {
                attributes.put(field, found.stream().map(names::get).toList());
            } else if (found.isEmpty()
                    && mapping.locationOf(field).isPresent()
                    && !(field == Field.END && takesSpells)) {
                throw new BadInputException(field.flag() + " names none of its edges' attributes, which are "
                        + BadRecordException.quote(String.join(", ", names)));
            }
        }
        if (!takesSpells && !attributes.containsKey(Field.TIME)) {
            content.refuseIfTimed(what
                    + (names.isEmpty()
                            ? ""
                            : " with the attributes " + BadRecordException.quote(String.join(", ", names))
                                    + " (--time-field names one)"));
        }
    }

    @Override
    public void visit(RecordVisitor visitor) throws IOException {
        TieEmitter ties = TieEmitter.of(visitor, settings);
        parser.parse((id, label) -> {}, edge -> {
            try {
                visit(edge, ties);
            } catch (BadRecordException badRecord) {
                visitor.refused(edge.line(), badRecord);
            }
        });
    }

    @Override
    public String description() {
        return what
                + attributes.entrySet().stream()
                        .map(entry -> ", the " + entry.getKey() + " from "
                                + BadRecordException.quote(String.join(", ", entry.getValue())))
                        .collect(Collectors.joining());
    }

    @Override
    public List<String> warnings() {
        return labels.warnings();
    }

    @Override
    public boolean saysItIsDirected() {
        return hasArcs;
    }

    @Override
    public boolean hasYears() {
        List<String> time = attributes.getOrDefault(Field.TIME, List.of());
        return time.size() == 1 && FieldNameMatcher.isYear(time.get(0));
    }

    private void survey(XmlEdge edge) {
        hasArcs |= edge.isDirected();
        hasSpells |= !edge.spells().isEmpty();
        edge.attributes().forEach(samples::putIfAbsent);
        if (samples.size() > MAX_ATTRIBUTES) {
            throw new BadInputException("its edges have more than " + MAX_ATTRIBUTES + " attributes");
        }
    }

    private void visit(XmlEdge edge, TieEmitter ties) throws BadRecordException {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        for (Map.Entry<Field, List<String>> entry : attributes.entrySet()) {
            List<String> values = entry.getValue().stream()
                    .map(name -> edge.attributes().getOrDefault(name, ""))
                    .toList();
            if (!values.get(0).isEmpty()) {
                fields.put(
                        entry.getKey(),
                        values.size() > 1 && entry.getKey() == Field.TIME ? TimeParts.join(values) : values.get(0));
            }
        }
        String source = labels.nameOf(edge.source());
        String target = labels.nameOf(edge.target());
        if (!takesSpells) {
            ties.tie(edge.line(), source, target, edge.isDirected(), fields);
            return;
        }
        if (edge.spells().isEmpty() || edge.spells().stream().anyMatch(spell -> spell.start() == null)) {
            throw BadRecordException.malformed("the edge has no start");
        }
        boolean takesWeights = attributes.getOrDefault(Field.WEIGHT, List.of()).contains("weight");
        for (XmlEdge.Spell spell : edge.spells()) {
            Map<Field, String> timed = new EnumMap<>(fields);
            timed.put(Field.TIME, Objects.requireNonNull(spell.start()));
            // An interval without length is an instant. Its end would undo it at once.
            if (takesEnds && spell.end() != null && !spell.end().equals(spell.start())) {
                timed.put(Field.END, spell.end());
            }
            if (takesWeights && spell.weight() != null) {
                timed.put(Field.WEIGHT, spell.weight());
            }
            ties.tie(edge.line(), source, target, edge.isDirected(), timed);
        }
    }
}
