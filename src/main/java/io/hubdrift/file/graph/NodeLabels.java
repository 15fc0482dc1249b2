package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.NodeIds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names the nodes of a graph file by their labels, since its ids are often mere row numbers that differ from one export
 * to the next. Nodes that share a label stay apart, as "Ana (7)" and "Ana (9)".
 */
final class NodeLabels {
    private static final int BYTES_PER_NODE = 180;

    private final Map<String, String> labels = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private long bytes;
    private long shared;

    void add(String id, @Nullable String label) {
        String name = label == null || label.isBlank() ? id : NodeIds.normalised(label);
        bytes += BYTES_PER_NODE + id.length() + name.length();
        if (bytes > Runtime.getRuntime().maxMemory() / 3) {
            throw new BadInputException(
                    "the labels of its nodes take more than a third of the heap; give a larger one with "
                            + "JAVA_OPTS=-Xmx, or export an edge list");
        }
        if (labels.putIfAbsent(id, name) == null) {
            int count = uses.merge(name, 1, Integer::sum);
            shared += count == 1 ? 0 : count == 2 ? 2 : 1;
        }
    }

    String nameOf(String id) {
        String label = labels.get(id);
        if (label == null) {
            return uses.containsKey(id) && !areCategories() ? id + " (" + id + ")" : id;
        }
        return areCategories() ? id : uses.getOrDefault(label, 0) > 1 ? label + " (" + id + ")" : label;
    }

    List<String> warnings() {
        return shared == 0
                ? List.of()
                : List.of(Phrases.count(shared, "node") + " share their label with another, so "
                        + (areCategories() ? "all nodes go by their ids" : "their ids are added in brackets"));
    }

    /** Labels that most nodes share say what a node is, and not who. */
    private boolean areCategories() {
        return 2 * shared > labels.size();
    }
}
