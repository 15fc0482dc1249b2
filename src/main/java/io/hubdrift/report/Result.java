package io.hubdrift.report;

/** What a command other than a ranking prints: a record whose components are the JSON fields, and the same as rows. */
public interface Result {
    Sheet sheet();
}
