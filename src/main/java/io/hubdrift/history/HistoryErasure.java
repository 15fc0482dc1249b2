package io.hubdrift.history;

import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.people.ErasedIds;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Erases people from one application's history, and from the rows that were set aside under its name. They go on a list
 * first, so that no later window brings them back. Each step can be repeated.
 */
public final class HistoryErasure {
    /** A condition on the applications {@code a}, which takes the name twice. */
    private static final String OWN = "(a.application = ? OR {position}(a.application, ? || '@') = 1)";

    private final Database database;
    private final String application;
    private volatile ErasedIds known = ErasedIds.NONE;

    /** A row of the directory, or a name that came with events. */
    private record PersonRow(long application, String node, String person) {}

    public HistoryErasure(Database database, String application) {
        this.database = database;
        this.application = application;
    }

    /** The names of the applications that have rows, or a list. */
    public static SortedSet<String> applicationsIn(Database database) {
        return database.read(sql -> new TreeSet<>(sql.list(
                "SELECT application FROM hubdrift_applications UNION SELECT application FROM hubdrift_erased",
                row -> row.text("application").split("@", 2)[0])));
    }

    public String application() {
        return application;
    }

    public ErasedIds list() {
        return database.read(this::list);
    }

    /** All the ids and aliases that the history's directory has for those with one of some ids. */
    public Set<String> idsOf(ErasedIds ids) {
        return database.read(sql -> rowsOf(sql, ids)).stream()
                .map(PersonRow::node)
                .collect(Collectors.toSet());
    }

    /** How many windows have any of these people. */
    public long windowsWith(ErasedIds ids) {
        return windows().stream()
                .filter(window -> database.read(sql -> new WindowErasure(sql, window, ids).hasPeople()))
                .count();
    }

    public void erase(ErasedIds more) {
        ErasedIds erased = database.write(sql -> {
            // A window that is being added holds this lock, and the next one sees the list.
            sql.number("SELECT id FROM hubdrift_applications WHERE application = ? {for update}", application);
            sql.updateEach(
                    "INSERT INTO hubdrift_erased (application, entry, is_complete) VALUES (?, ?, 0)"
                            + " ON CONFLICT DO NOTHING",
                    more.entries(),
                    entry -> Sql.values(application, entry));
            return list(sql);
        });
        windows().forEach(window -> database.write(sql -> new WindowErasure(sql, window, erased).run()));
        database.write(sql -> erasePeople(sql, erased));
        database.dropDeletedBytes();
        database.write(
                sql -> sql.update("UPDATE hubdrift_erased SET is_complete = 1 WHERE application = ?", application));
    }

    /** Erases these people and those on the list, unless that has been done. */
    void catchUp(ErasedIds erased) {
        List<String> complete = database.read(sql -> entries(sql, 1));
        if (!Set.copyOf(complete).containsAll(list().plus(erased).entries())) {
            erase(erased);
        }
    }

    ErasedIds list(Sql sql) {
        List<String> entries = entries(sql, 0);
        if (entries.size() != known.entries().size()) {
            known = new ErasedIds(entries);
        }
        return known;
    }

    private List<String> entries(Sql sql, int leastComplete) {
        return sql.list(
                "SELECT entry FROM hubdrift_erased WHERE application = ? AND is_complete >= ?",
                row -> row.text("entry"),
                application,
                leastComplete);
    }

    private List<Long> windows() {
        return database.read(sql -> sql.list("""
                SELECT w.id FROM hubdrift_applications a JOIN hubdrift_graphs g ON g.application_id = a.id
                JOIN hubdrift_windows w ON w.graph_id = g.id WHERE
                """ + OWN, row -> row.number("id"), application, application));
    }

    private List<PersonRow> rowsOf(Sql sql, ErasedIds ids) {
        List<PersonRow> all = sql.list(
                """
                SELECT a.id, p.node, coalesce(p.person, p.node) AS person
                FROM hubdrift_applications a JOIN hubdrift_people p ON p.application_id = a.id WHERE\s""" + OWN,
                row -> new PersonRow(row.number("id"), row.text("node"), row.text("person")),
                application,
                application);
        Set<String> people = all.stream()
                .filter(row -> ids.contains(row.node()))
                .map(PersonRow::person)
                .collect(Collectors.toSet());
        return all.stream().filter(row -> people.contains(row.person())).toList();
    }

    /** This comes last, as a second run finds the aliases here. */
    private int erasePeople(Sql sql, ErasedIds erased) {
        List<PersonRow> rows = rowsOf(sql, erased);
        for (String table : List.of("hubdrift_people", "hubdrift_attributes")) {
            sql.updateEach(
                    "DELETE FROM " + table + " WHERE application_id = ? AND node_key = ?",
                    rows,
                    row -> Sql.values(row.application(), StoredText.key(row.node())));
        }
        String ofApplication = " AND application_id IN (SELECT id FROM hubdrift_applications a WHERE " + OWN + ")";
        sql.updateEach(
                "UPDATE hubdrift_attributes SET value = NULL WHERE value = ?" + ofApplication,
                sql
                        .list(
                                "SELECT DISTINCT value FROM hubdrift_attributes WHERE value IS NOT NULL",
                                row -> row.text("value"))
                        .stream()
                        .filter(erased.among(true))
                        .toList(),
                value -> Sql.values(value, application, application));
        // The verdicts on their alerts. A service copies those of the others again, in case an alert is yet to come.
        sql.update(
                "DELETE FROM hubdrift_verdicts WHERE alert_id NOT IN (SELECT id FROM hubdrift_alerts)" + ofApplication,
                application,
                application);
        return sql.update("UPDATE hubdrift_applications SET actions_offset = 0 WHERE application = ?", application);
    }
}
