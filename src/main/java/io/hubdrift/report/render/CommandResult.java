package io.hubdrift.report.render;

import java.util.List;

/** What a command other than a ranking prints: a record whose components are the JSON fields, and the same as rows. */
public interface CommandResult {
    ResultTable table();

    /** What JSON has, one to a line. */
    default List<?> documents() {
        return List.of(this);
    }
}
