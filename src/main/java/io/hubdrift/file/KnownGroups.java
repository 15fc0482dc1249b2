package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Refusal;
import io.hubdrift.file.csv.Table;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Partition;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A file of rows of a node and its group, in either order. Rows about other nodes than a graph's, such as a header, are
 * passed over.
 */
public final class KnownGroups {
    private KnownGroups() {}

    public static Partition read(Path path, Snapshot graph) {
        Table table = Table.read(path, FileSettings.AUTO);
        int nodeColumn = nodesIn(table, 1, graph) > nodesIn(table, 0, graph) ? 1 : 0;
        Map<String, String> groups = new HashMap<>();
        for (Table.Line line : table.lines()) {
            String node = line.cell(nodeColumn);
            String group = line.cell(1 - nodeColumn);
            String earlier = groups.put(node, group);
            if (earlier != null && !earlier.equals(group)) {
                throw table.fault(line, Refusal.quote(node) + " is in another group already");
            }
        }
        Map<String, Integer> numbers = new HashMap<>();
        return Partition.of(IntStream.range(0, graph.nodeCount())
                .map(node -> {
                    String group = groups.getOrDefault(graph.id(node), "");
                    if (group.isEmpty()) {
                        throw new BadInputException(table.name() + ": it gives no group for "
                                + Refusal.quote(graph.id(node)) + "; each row is a node and then its group");
                    }
                    return numbers.computeIfAbsent(group, unseen -> numbers.size());
                })
                .toArray());
    }

    private static long nodesIn(Table table, int column, Snapshot graph) {
        return table.lines().stream()
                .map(line -> line.cell(column))
                .distinct()
                .filter(id -> graph.find(id) >= 0)
                .count();
    }
}
