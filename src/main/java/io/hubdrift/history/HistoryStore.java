package io.hubdrift.history;

import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.HistoryException;
import io.hubdrift.history.sql.Sql;
import io.hubdrift.history.sql.StoredText;
import io.hubdrift.people.Directory;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Adds one application's windows to the history, each in one transaction with the offset that it came from. A window
 * that is there already is left alone, so any number of instances may add the same ones.
 */
public final class HistoryStore {
    private final Database database;
    private final long application;
    private final Retention retention;
    private final HistoryErasure erasure;

    /**
     * A place in a topic, before which everything is stored.
     *
     * @param topic tells it from an earlier topic of the same name
     */
    public record StoredOffset(String topic, int partition, long next) {}

    /** First completes the erasure of these people, if it was done on another instance's history or cut short. */
    public HistoryStore(Database database, HistorySettings settings, Applications.Claim claim, ErasedIds erased) {
        this.database = database;
        application = new Applications(database).claim(claim);
        erasure = new HistoryErasure(database, claim.application());
        erasure.catchUp(erased);
        retention = new Retention(database, settings, application);
        database.read(sql -> sql.first("""
                SELECT w.end_ms FROM hubdrift_graphs g JOIN hubdrift_windows w ON w.graph_id = g.id
                WHERE g.application_id = ? ORDER BY w.end_ms DESC LIMIT 1""", row -> row.time("end_ms"), application))
                .ifPresent(retention::dropOlderThanKept);
    }

    public List<StoredOffset> offsets() {
        return database.read(sql -> sql.list(
                "SELECT topic, partition_number, next_offset FROM hubdrift_offsets WHERE application_id = ?",
                row -> new StoredOffset(row.text("topic"), row.count("partition_number"), row.number("next_offset")),
                application));
    }

    /** A window with scores replaces one that was known only by its report. */
    public void add(HistoryEntry entry, StoredOffset offset) {
        boolean isWanted = database.read(sql -> isWanted(sql, entry));
        boolean tiesFit = isWanted && retention.makeRoomForTies(entry);
        ScoresKept kept = isWanted && !retention.makeRoomFor(entry) ? ScoresKept.DROPPED : entry.scoresKept();
        database.write(sql -> {
            lock(sql);
            if (isWanted && isWanted(sql, entry)) {
                long graph = graphOf(sql, entry.report().graph());
                sql.first(
                                "SELECT id FROM hubdrift_windows WHERE graph_id = ? AND end_ms = ?",
                                row -> row.number("id"),
                                graph,
                                entry.end().toEpochMilli())
                        .ifPresent(earlier -> WindowRows.delete(sql, earlier, false));
                HistoryEntry shown = entry.without(erasure.list(sql));
                long window = WindowRows.insert(sql, graph, shown, kept);
                Optional.ofNullable(shown.step())
                        .ifPresent(step -> TieRows.insert(sql, window, step, tiesFit && kept != ScoresKept.DROPPED));
                new PeopleRows(application)
                        .addGiven(
                                sql,
                                shown.scores() == null
                                        ? Map.of()
                                        : shown.scores().names());
            }
            return save(sql, offset);
        });
        if (isWanted) {
            retention.dropOlderThanKept(entry.end());
        }
    }

    /** Adds counts of late events, unless the record at this offset of the graph's partition has been added before. */
    public void add(LateEvents late, long recordOffset, StoredOffset offset) {
        database.write(sql -> {
            lock(sql);
            sql.updateEach(
                    """
INSERT INTO hubdrift_late AS l (application_id, graph_key, start_ms, counted_from_ms, events, last_offset)
VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (application_id, graph_key, start_ms, counted_from_ms)
DO UPDATE SET events = l.events + excluded.events, last_offset = excluded.last_offset
WHERE l.last_offset < excluded.last_offset""",
                    late.steps(),
                    step -> Sql.values(
                            application,
                            StoredText.key(late.graph()),
                            step.startMs(),
                            step.countedFromMs(),
                            step.events(),
                            recordOffset));
            return save(sql, offset);
        });
    }

    /** From now on, the history is read with the names of this directory. */
    public void use(Directory directory) {
        database.write(sql -> {
            lock(sql);
            new PeopleRows(application)
                    .replace(
                            sql,
                            new People(() -> directory, List.of())
                                    .erasing(erasure.list(sql))
                                    .directory());
            return directory;
        });
    }

    /** Says how the archive of ties is to be read. */
    public void use(ArchiveRules rules) {
        database.write(sql -> rules.store(sql, application));
    }

    /** Moves past records that hold no window of this application. */
    public void skipTo(StoredOffset offset) {
        database.write(sql -> {
            lock(sql);
            return save(sql, offset);
        });
    }

    /** Throws if the database is away, or has lost this application. */
    public void check() {
        database.read(sql -> keptAfterMs(sql, ""));
    }

    private void lock(Sql sql) {
        keptAfterMs(sql, "{for update}");
    }

    private long keptAfterMs(Sql sql, String lock) {
        return sql.first(
                        "SELECT kept_after_ms FROM hubdrift_applications WHERE id = ? " + lock,
                        row -> row.number("kept_after_ms"),
                        application)
                .orElseThrow(() ->
                        new HistoryException("this application's rows are gone from the history in " + database.url()));
    }

    private boolean isWanted(Sql sql, HistoryEntry entry) {
        long endMs = entry.end().toEpochMilli();
        return endMs > keptAfterMs(sql, "")
                && sql.first(
                                """
                        SELECT w.scores_kept FROM hubdrift_graphs g JOIN hubdrift_windows w ON w.graph_id = g.id
                        WHERE g.application_id = ? AND g.graph_key = ? AND w.end_ms = ?""",
                                row -> ScoresKept.named(row.text("scores_kept")),
                                application,
                                StoredText.key(entry.report().graph()),
                                endMs)
                        .map(stored -> stored == ScoresKept.REPORT && entry.scores() != null)
                        .orElse(true);
    }

    private long graphOf(Sql sql, String name) {
        long key = StoredText.key(name);
        long id = sql.number(
                "SELECT id FROM hubdrift_graphs WHERE application_id = ? AND graph_key = ?", application, key);
        return id > 0 ? id : sql.number("""
                INSERT INTO hubdrift_graphs (application_id, graph_key, graph, reports, dropped, report_bytes)
                VALUES (?, ?, ?, 0, 0, 0) RETURNING id""", application, key, name);
    }

    private int save(Sql sql, StoredOffset offset) {
        return sql.update("""
                INSERT INTO hubdrift_offsets AS o (application_id, topic, partition_number, next_offset)
                VALUES (?, ?, ?, ?) ON CONFLICT (application_id, topic, partition_number)
                DO UPDATE SET next_offset = {greatest}(o.next_offset, excluded.next_offset)
                """, application, offset.topic(), offset.partition(), offset.next());
    }
}
