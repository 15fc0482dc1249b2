package io.hubdrift.report.render;

import java.util.List;

/**
 * The result of a command that prints no report: a record whose components are the JSON fields, and the same as a
 * table.
 */
public interface CommandResult {
    ResultTable table();

    /** What JSON has, one to a line. */
    default List<?> documents() {
        return List.of(this);
    }
}
