package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TieEmitter;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the ties of a Pajek network as records. A tie marked {@code [2001-2003]} is added at 2001, and removed at 2004.
 */
final class PajekRecords implements FileRecords {
    private static final Pattern INTERVAL = Pattern.compile("(\\d{1,15})(?:-(\\d{1,15}|\\*))?");

    /** These hold values of the vertices, under a line "*Vertices" of their own. */
    private static final Set<String> NOT_TIES =
            Set.of("*partition", "*vector", "*permutation", "*cluster", "*hierarchy");

    private final TextFile file;
    private final FileSettings settings;
    private final FileContent content;
    private final NodeLabels labels = new NodeLabels();
    private long vertices = -1;

    /** In a two-mode network, how many of the vertices are of the first mode. */
    private long firstMode;

    private long matrixCells;
    private boolean hasTimes;
    private boolean hasArcs;

    /** Takes each line of the network, with the heading of its section. */
    @FunctionalInterface
    private interface SectionVisitor {
        void visit(String section, WordLines line);
    }

    PajekRecords(TextFile file, FileSettings settings, FileContent content) throws IOException {
        this.file = file;
        this.settings = settings;
        this.content = content;
        forEachLine((section, line) -> {
            if (section.equals("*vertices")) {
                labels.add(number(line, 0), line.word(1));
            } else {
                hasArcs |= section.startsWith("*arcs");
                hasTimes |= times(line).isPresent();
            }
        });
        if (!hasTimes) {
            content.refuseIfTimed("Pajek");
        }
    }

    @Override
    public void visit(RecordVisitor visitor) throws IOException {
        TieEmitter ties = TieEmitter.of(visitor, settings);
        forEachLine((section, line) -> {
            switch (section) {
                case "*edges", "*arcs" -> tie(line, section.equals("*arcs"), ties);
                case "*edgeslist", "*arcslist" ->
                    IntStream.range(1, line.words().size())
                            .forEach(at -> ties.tie(
                                    line.number(),
                                    name(line, 0),
                                    name(line, at),
                                    section.equals("*arcslist"),
                                    Map.of()));
                case "*matrix" -> matrixCells(line, ties);
                default -> {}
            }
        });
        if (matrixCells > 0 && matrixCells != matrixRows() * matrixColumns()) {
            throw new BadInputException("its matrix is cut short");
        }
    }

    @Override
    public String description() {
        return "Pajek";
    }

    @Override
    public boolean saysItIsDirected() {
        return hasArcs;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(
                        labels.warnings().stream(),
                        firstMode > 0
                                ? Stream.of("it is a two-mode network, and is read as pairs; --via-field needs a table")
                                : Stream.empty())
                .toList();
    }

    private void forEachLine(SectionVisitor visitor) throws IOException {
        vertices = -1;
        matrixCells = 0;
        String section = "";
        try (WordLines line = new WordLines(file, settings)) {
            while (line.next()) {
                if (line.word(0).startsWith("*")) {
                    section = section(section, line);
                } else if (!NOT_TIES.contains(section)) {
                    if (vertices < 0) {
                        throw line.fault("a Pajek network starts with *Vertices and their number");
                    }
                    visitor.visit(section, line);
                }
            }
        }
    }

    private String section(String current, WordLines line) {
        String heading = line.word(0).toLowerCase(Locale.ROOT).replaceFirst(":.*", "");
        if (heading.equals("*vertices") && NOT_TIES.contains(current)) {
            return current;
        }
        if (heading.equals("*vertices") || heading.equals("*network")) {
            if (vertices >= 0) {
                throw line.fault("a second network starts; export each to a file of its own");
            }
            vertices = heading.equals("*vertices") ? line.count(1) : -1;
            firstMode = Math.max(0, line.count(2));
        } else if (heading.equals("*matrix")) {
            matrixCells = 0;
        } else if (!heading.matches("\\*(edges|arcs)(list)?") && !NOT_TIES.contains(heading)) {
            throw line.fault("Pajek's section " + BadRecordException.quote(line.word(0))
                    + " is not read; export it with *Edges or *Arcs");
        }
        return heading;
    }

    private void tie(WordLines line, boolean isDirected, TieEmitter ties) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        if (DecimalMark.isNumber(line.word(2))) {
            fields.put(Field.WEIGHT, line.word(2));
        }
        if (content != FileContent.EVENTS) {
            ties.tie(line.number(), name(line, 0), name(line, 1), isDirected, fields);
            return;
        }
        for (String times : times(line).orElse("").split(",", -1)) {
            Matcher interval = INTERVAL.matcher(times.strip());
            if (!interval.matches()) {
                ties.refused(line.number(), "the tie has no times such as [2001-2003]");
                return;
            }
            String last = Objects.requireNonNullElse(interval.group(2), interval.group(1));
            boolean stays = last.equals("*")
                    || FieldMapping.IGNORED.equals(
                            settings.format().fields().locations().get(Field.END));
            fields.put(Field.TIME, interval.group(1));
            fields.put(Field.END, stays ? "" : Long.toString(Long.parseLong(last) + 1));
            ties.tie(line.number(), name(line, 0), name(line, 1), isDirected, fields);
        }
    }

    /** A long row may go on over several lines. */
    private void matrixCells(WordLines line, TieEmitter ties) {
        for (String weight : line.words()) {
            if (matrixColumns() <= 0 || matrixCells / matrixColumns() >= matrixRows()) {
                throw line.fault("the matrix has too many cells");
            }
            if (!weight.matches("0+(\\.0*)?")) {
                ties.tie(
                        line.number(),
                        labels.nameOf(Long.toString(1 + matrixCells / matrixColumns())),
                        labels.nameOf(Long.toString(1 + firstMode + matrixCells % matrixColumns())),
                        true,
                        Map.of(Field.WEIGHT, weight));
            }
            matrixCells++;
        }
    }

    private long matrixRows() {
        return firstMode > 0 ? firstMode : vertices;
    }

    private long matrixColumns() {
        return vertices - firstMode;
    }

    private static Optional<String> times(WordLines line) {
        return line.words().stream()
                .filter(word -> word.startsWith("[") && word.endsWith("]"))
                .map(word -> word.substring(1, word.length() - 1))
                .findFirst();
    }

    private String name(WordLines line, int position) {
        return labels.nameOf(number(line, position));
    }

    private String number(WordLines line, int position) {
        long number = line.count(position);
        if (number < 0 || number > vertices) {
            throw line.fault(BadRecordException.quote(line.word(position)) + " is not the number of one of the "
                    + vertices + " vertices");
        }
        return Long.toString(number);
    }
}
