package io.hubdrift.file;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.Refusal;
import io.hubdrift.graph.Partition;
import io.hubdrift.graph.Snapshot;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A file of rows of a node and its group. Rows about other nodes than a graph's, such as a header, are passed over. */
public final class KnownGroups {
    private KnownGroups() {}

    public static Partition read(Path path, Snapshot graph) {
        Table table = Table.read(path, FileSettings.AUTO);
        Map<String, String> groups = new HashMap<>();
        for (Table.Line line : table.lines()) {
            String earlier = groups.put(line.cell(0), line.cell(1));
            if (earlier != null && !earlier.equals(line.cell(1))) {
                throw table.fault(line, Refusal.quote(line.cell(0)) + " is in another group already");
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
}
