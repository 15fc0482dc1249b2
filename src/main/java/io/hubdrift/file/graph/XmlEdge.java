package io.hubdrift.file.graph;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An edge as GEXF or GraphML has it.
 *
 * @param attributes its values by name, such as its weight
 * @param spells when it is there, if the format itself says so
 */
record XmlEdge(
        long line,
        String source,
        String target,
        boolean isDirected,
        Map<String, String> attributes,
        List<Spell> spells) {
    /** An instant or an interval, which may have a weight of its own. */
    record Spell(
            @Nullable String start,
            @Nullable String end,
            @Nullable String weight) {}
}
