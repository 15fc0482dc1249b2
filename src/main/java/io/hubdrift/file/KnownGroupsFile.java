package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.csv.CsvTable;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads the true groups of a graph, from rows of a node and its group in either order. Rows about other nodes than a
 * graph's, such as a header, are passed over.
 */
public final class KnownGroupsFile {
    private KnownGroupsFile() {}

    public static NodePartition read(Path path, Snapshot graph) {
        CsvTable table = CsvTable.read(path, FileSettings.AUTO);
        int nodeColumn = nodesIn(table, 1, graph) > nodesIn(table, 0, graph) ? 1 : 0;
        Map<String, String> groups = new HashMap<>();
        for (CsvTable.TableRow line : table.lines()) {
            String node = line.cell(nodeColumn);
            String group = line.cell(1 - nodeColumn);
            String earlier = groups.put(node, group);
            if (earlier != null && !earlier.equals(group)) {
                throw table.fault(line, BadRecordException.quote(node) + " is in another group already");
            }
        }
        Map<String, Integer> numbers = new HashMap<>();
        return NodePartition.of(IntStream.range(0, graph.nodeCount())
                .map(node -> {
                    String group = groups.getOrDefault(graph.id(node), "");
                    if (group.isEmpty()) {
                        throw new BadInputException(table.name() + ": it gives no group for "
                                + BadRecordException.quote(graph.id(node)) + "; each row is a node and then its group");
                    }
                    return numbers.computeIfAbsent(group, unseen -> numbers.size());
                })
                .toArray());
    }

    private static long nodesIn(CsvTable table, int column, Snapshot graph) {
        return table.lines().stream()
                .map(line -> line.cell(column))
                .distinct()
                .filter(id -> graph.find(id) >= 0)
                .count();
    }
}
