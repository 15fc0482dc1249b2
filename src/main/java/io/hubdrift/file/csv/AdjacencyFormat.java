package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileFormat;
import io.hubdrift.file.format.FileRecords;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.TextFormat;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file format of an adjacency list: each row is a node and then its neighbours, as in {@code ana ben cleo}. */
public final class AdjacencyFormat implements FileFormat {
    private static final String WHAT = "an adjacency list";
    private static final Pattern NAME = Pattern.compile("(?i).*\\.adj(list)?(\\.\\w+)?");

    /** NetworkX starts with the command line, the time and the graph's name. */
    private static final Pattern NETWORKX = Pattern.compile("#.*\\R# GMT .*\\R#");

    private static final Pattern WITH_COLON =
            Pattern.compile("(?:#.*+\\R)*+(?:[^\\s:,;]++ ?:(?:[ \\t][^:\\r\\n]*+)?\\R){2}");

    @Override
    public Optional<FileRecords> open(TextFile file, FileSettings settings, FileContent content) throws IOException {
        boolean isGiven = settings.isGiven(TextFormat.ADJACENCY);
        if (!isGiven && (settings.rulesOut(TextFormat.ADJACENCY) || settings.namesColumns())) {
            return Optional.empty();
        }
        boolean isFromNetworkX = NETWORKX.matcher(file.headText()).lookingAt();
        boolean hasColons = WITH_COLON.matcher(file.headText()).lookingAt();
        boolean isDeclared =
                isGiven || isFromNetworkX || NAME.matcher(file.name()).matches();
        if (!isDeclared && content == FileContent.EVENTS) {
            return Optional.empty();
        }
        Delimiter delimiter =
                hasColons && settings.delimiter() == null ? Delimiter.SPACE : mostSplitting(file, settings);
        CsvSample sample = new CsvSample(file, delimiter, settings);
        if (!isDeclared && !hasColons && !looksLikeOne(sample)) {
            return Optional.empty();
        }
        if (isFromNetworkX && sample.data().stream().anyMatch(row -> row.cell(1).startsWith("{"))) {
            throw new BadInputException("it is a multiline adjacency list; export it as GraphML, GEXF or an edge list");
        }
        content.refuseIfTimed(WHAT);
        return Optional.of(new NeighbourRecords(
                visitor ->
                        read(new CsvRowReader(file, delimiter, settings), hasColons, isFromNetworkX ? 3 : 0, visitor),
                WHAT,
                delimiter,
                settings));
    }

    /** The first delimiter that is in half as many rows as the commonest. A node without neighbours has none. */
    private static Delimiter mostSplitting(TextFile file, FileSettings settings) {
        List<String> lines =
                file.headText().lines().filter(line -> !line.startsWith("#")).toList();
        ToLongFunction<Delimiter> rows = delimiter ->
                lines.stream().filter(line -> line.contains(delimiter.mark())).count();
        List<Delimiter> candidates = DelimiterDetector.candidates(settings);
        long most = candidates.stream().mapToLong(rows).max().orElseThrow();
        return candidates.stream()
                .filter(delimiter -> 2 * rows.applyAsLong(delimiter) >= most)
                .findFirst()
                .orElseThrow();
    }

    /** No node starts two rows, and what would be weights in an edge list are ids. Numbers must be ragged too. */
    private static boolean looksLikeOne(CsvSample sample) {
        List<CsvRow> rows = sample.data();
        Set<String> ids = rows.stream().map(row -> row.cell(0)).collect(Collectors.toCollection(HashSet::new));
        if (ids.size() < rows.size() || sample.namedHeader().isPresent()) {
            return false;
        }
        rows.forEach(row -> ids.add(row.cell(1)));
        List<String> further =
                rows.stream().flatMap(row -> row.cells().stream().skip(2)).toList();
        long widths = rows.stream().map(CsvRow::width).distinct().count();
        return widths >= (further.stream().anyMatch(ColumnGuesser::isValue) ? 3 : 1)
                && !further.isEmpty()
                && 2 * further.stream().filter(ids::contains).count() >= further.size();
    }

    private static void read(
            CsvRowReader reader, boolean hasColons, int headerLines, NeighbourRecords.NeighbourVisitor visitor)
            throws IOException {
        try (reader) {
            for (CsvRow row = reader.nextData(); row != null; row = reader.nextData()) {
                if (row.line() <= headerLines) {
                    continue;
                }
                if (row.kind() == CsvRow.RowType.DOUBTFUL) {
                    throw new BadInputException("line " + row.line()
                            + " could be a comment or a row; give --comments '#%' or --comments none");
                }
                List<String> ids = row.cells().stream()
                        .map(cell -> hasColons ? cell.replaceFirst(":$", "") : cell)
                        .flatMap(cell -> hasColons ? Stream.of(cell.split("[,;]", -1)) : Stream.of(cell))
                        .toList();
                for (String neighbour : ids.subList(1, ids.size())) {
                    if (!neighbour.isEmpty()) {
                        visitor.visit(row.line(), ids.get(0), neighbour, "1");
                    }
                }
            }
        }
    }
}
