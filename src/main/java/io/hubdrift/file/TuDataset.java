package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.csv.CsvTable;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.LabelledGraph;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.graph.Subgraphs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Graphs with a class each, in the format of TU Dortmund's collection: NAME_A.txt has the ties,
 * NAME_graph_indicator.txt the graph of each node, NAME_graph_labels.txt the classes, and any NAME_node_labels.txt the
 * kinds of node. Nodes and graphs count from 1.
 */
public record TuDataset(List<LabelledGraph> graphs, List<String> classes) {
    private static final String TIES = "_A.txt";

    public static TuDataset read(Path folder) {
        String name = Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(file -> file.endsWith(TIES))
                .sorted()
                .findFirst()
                .orElseThrow(() -> new BadInputException(folder + ": a folder needs a NAME_A.txt, as in the TU format"))
                .replace(TIES, "_");
        List<String> classes = column(table(folder, name + "graph_labels.txt"));
        CsvTable indicator = table(folder, name + "graph_indicator.txt");
        int[] graphOf = indicator.lines().stream()
                .mapToInt(line -> number(indicator, line, 0, classes.size()))
                .toArray();
        int[] labels = labels(folder.resolve(name + "node_labels.txt"), graphOf.length);
        Adjacency ties = ties(table(folder, name + "A.txt"), graphOf);

        int[][] members = new int[classes.size()][0];
        Arrays.stream(NodePartition.of(graphOf).members()).forEach(nodes -> members[graphOf[nodes[0]]] = nodes);
        return new TuDataset(
                Arrays.stream(members)
                        .map(nodes -> new LabelledGraph(
                                Subgraphs.induced(ties, nodes),
                                Arrays.stream(nodes).map(node -> labels[node]).toArray()))
                        .toList(),
                classes);
    }

    private static Adjacency ties(CsvTable table, int[] graphOf) {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (CsvTable.TableRow line : table.lines()) {
            int source = number(table, line, 0, graphOf.length);
            int target = number(table, line, 1, graphOf.length);
            if (graphOf[source] != graphOf[target]) {
                throw table.fault(line, "its two nodes are in different graphs");
            }
            builder.add(padded(source), padded(target), 1);
        }
        var snapshot = builder.build();
        int[] numbers = IntStream.range(0, snapshot.nodeCount())
                .map(node -> Integer.parseInt(snapshot.id(node)))
                .toArray();
        return snapshot.ties().renumbered(numbers, graphOf.length);
    }

    /** So that the order of the ids is that of the numbers. */
    private static String padded(int node) {
        String digits = Integer.toString(node);
        return "0".repeat(10 - digits.length()) + digits;
    }

    private static int[] labels(Path file, int nodes) {
        if (!Files.exists(file)) {
            return new int[nodes];
        }
        List<String> kinds = column(CsvTable.read(file, FileSettings.AUTO));
        if (kinds.size() != nodes) {
            throw new BadInputException(file + ": it has " + kinds.size() + " labels, for " + nodes + " nodes");
        }
        Map<String, Integer> numbers = new HashMap<>();
        return kinds.stream()
                .mapToInt(kind -> numbers.computeIfAbsent(kind, unseen -> numbers.size()))
                .toArray();
    }

    /** Counting from 0. */
    private static int number(CsvTable table, CsvTable.TableRow line, int column, int most) {
        String cell = line.cell(column);
        int number = cell.matches("\\d{1,9}") ? Integer.parseInt(cell) : 0;
        if (number < 1 || number > most) {
            throw table.fault(line, "column " + (column + 1) + " must be a number from 1 to " + most);
        }
        return number - 1;
    }

    private static CsvTable table(Path folder, String name) {
        return CsvTable.read(folder.resolve(name), FileSettings.AUTO);
    }

    private static List<String> column(CsvTable table) {
        return table.lines().stream().map(line -> line.cell(0)).toList();
    }
}
