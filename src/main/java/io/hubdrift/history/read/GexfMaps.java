package io.hubdrift.history.read;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.base.TerminalText;
import io.hubdrift.history.sql.Sql;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph's change maps as one dynamic graph in GEXF 1.2, for Gephi's timeline and for NetworkX. A node or a tie
 * has a spell for each window whose map it is in, and its attributes have a value for each spell.
 */
final class GexfMaps {
    /** The file is put together in memory, since it goes by node and the history by window. */
    private static final int MAX_WINDOWS = 500;

    private static final List<String> NODE_ATTRIBUTES = List.of(
            "rank:integer", "score:double", "degree_before:integer", "degree_after:integer", "community:integer");
    private static final List<String> TIE_ATTRIBUTES =
            List.of("weight_before:double", "weight_after:double", "change:string");

    private final Map<String, List<GexfSpell>> nodes = new LinkedHashMap<>();
    private final Map<List<String>, List<GexfSpell>> ties = new LinkedHashMap<>();

    /** The first and the last moment of a window, and the attributes' values in it. */
    private record GexfSpell(String start, String end, List<? extends @Nullable Object> values) {}

    private final PeopleNames names;

    private GexfMaps(PeopleNames names) {
        this.names = names;
    }

    static String of(GraphHistory graph, WindowFilter filter) {
        List<GraphHistory.StoredWindow> windows = graph.confirmedWindows(filter);
        if (windows.size() > MAX_WINDOWS) {
            throw new BadInputException("a GEXF file holds at most " + MAX_WINDOWS + " windows, and there are "
                    + Phrases.number(windows.size()) + "; narrow them with from and to");
        }
        ZoneId zone = graph.application().zone();
        boolean isInDays = windows.stream()
                .map(window -> window.summary().window())
                .flatMap(extent -> Stream.of(extent.start(), extent.end()))
                .allMatch(time -> time.equals(
                        LocalDate.ofInstant(time, zone).atStartOfDay(zone).toInstant()));
        // NetworkX reads no dateTime, so shorter windows are in seconds since 1970.
        Function<Instant, String> clock = time -> isInDays
                ? LocalDate.ofInstant(time, zone).toString()
                : BigDecimal.valueOf(time.toEpochMilli(), 3).toPlainString();
        GexfMaps maps = new GexfMaps(new PeopleNames(graph.application()));
        Instant reached = Instant.MIN;
        for (GraphHistory.StoredWindow window : windows) {
            // Windows may overlap, and spells may not.
            Instant start = Collections.max(List.of(
                    reached, Objects.requireNonNull(window.summary().window().start())));
            reached = Objects.requireNonNull(window.summary().window().end());
            maps.add(graph.map(window), clock.apply(start), clock.apply(reached.minusMillis(1)));
            graph.confirm(window);
        }
        try {
            return maps.xml(
                    windows.stream().anyMatch(GraphHistory.StoredWindow::isDirected), isInDays ? "date" : "double");
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    private void add(GraphHistory.WindowMap map, String start, String end) {
        map.nodes()
                .forEach(node -> nodes.computeIfAbsent(node.node(), id -> new ArrayList<>())
                        .add(new GexfSpell(
                                start,
                                end,
                                Sql.values(
                                        node.rank(),
                                        node.score(),
                                        node.degreeBefore(),
                                        node.degreeAfter(),
                                        node.community()))));
        map.ties()
                .forEach(tie -> ties.computeIfAbsent(List.of(tie.source(), tie.target()), ends -> new ArrayList<>())
                        .add(new GexfSpell(
                                start,
                                end,
                                List.of(
                                        tie.weightBefore(),
                                        tie.weightAfter(),
                                        tie.weightBefore() == 0 ? "new" : tie.weightAfter() == 0 ? "gone" : "kept"))));
    }

    private String xml(boolean isDirected, String timeFormat) throws XMLStreamException {
        StringWriter text = new StringWriter();
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        xml.writeStartDocument("UTF-8", "1.0");
        open(xml, "gexf", "version", "1.2");
        xml.writeDefaultNamespace("http://www.gexf.net/1.2draft");
        open(
                xml,
                "graph",
                "mode",
                "dynamic",
                "timeformat",
                timeFormat,
                "defaultedgetype",
                isDirected ? "directed" : "undirected");
        declare(xml, "node", NODE_ATTRIBUTES);
        declare(xml, "edge", TIE_ATTRIBUTES);
        open(xml, "nodes");
        for (Map.Entry<String, List<GexfSpell>> node : nodes.entrySet()) {
            open(xml, "node", "id", node.getKey(), "label", names.labelOf(node.getKey()));
            finish(xml, NODE_ATTRIBUTES, node.getValue());
        }
        xml.writeEndElement();
        open(xml, "edges");
        int number = 0;
        for (Map.Entry<List<String>, List<GexfSpell>> tie : ties.entrySet()) {
            open(
                    xml,
                    "edge",
                    "id",
                    Integer.toString(number++),
                    "source",
                    tie.getKey().get(0),
                    "target",
                    tie.getKey().get(1));
            finish(xml, TIE_ATTRIBUTES, tie.getValue());
        }
        xml.writeEndDocument();
        xml.close();
        return text + "\n";
    }

    private static void declare(XMLStreamWriter xml, String owner, List<String> attributes) throws XMLStreamException {
        open(xml, "attributes", "class", owner, "mode", "dynamic");
        for (String attribute : attributes) {
            open(
                    xml,
                    "attribute",
                    "id",
                    nameOf(attribute),
                    "title",
                    nameOf(attribute),
                    "type",
                    attribute.substring(attribute.indexOf(':') + 1));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    /** Writes the content of a node or an edge, and ends it. */
    private static void finish(XMLStreamWriter xml, List<String> attributes, List<GexfSpell> spells)
            throws XMLStreamException {
        open(xml, "attvalues");
        for (GexfSpell spell : spells) {
            for (int i = 0; i < attributes.size(); i++) {
                Object value = spell.values().get(i);
                if (value != null) {
                    open(
                            xml,
                            "attvalue",
                            "for",
                            nameOf(attributes.get(i)),
                            "value",
                            value.toString(),
                            "start",
                            spell.start(),
                            "end",
                            spell.end());
                    xml.writeEndElement();
                }
            }
        }
        xml.writeEndElement();
        open(xml, "spells");
        for (GexfSpell spell : spells) {
            open(xml, "spell", "start", spell.start(), "end", spell.end());
            xml.writeEndElement();
        }
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private static void open(XMLStreamWriter xml, String element, String... namesAndValues) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            // XML cannot hold control characters, or these two, even as references.
            xml.writeAttribute(
                    namesAndValues[i],
                    TerminalText.visible(namesAndValues[i + 1])
                            .replace("\ufffe", "\\ufffe")
                            .replace("\uffff", "\\uffff"));
        }
    }

    private static String nameOf(String attribute) {
        return attribute.substring(0, attribute.indexOf(':'));
    }
}
