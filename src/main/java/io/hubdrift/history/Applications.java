package io.hubdrift.history;

import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.Sql;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps apart the rows of the applications that share a database. Rows belong to one generation of an application, so
 * that those from before a reset never mix with the later ones.
 */
public final class Applications {
    /** The source of the rows that {@code replay} writes. */
    public static final String REPLAY = "replay";

    private static final Logger LOG = LoggerFactory.getLogger(Applications.class);

    private final Database database;

    /**
     * Whose rows they are.
     *
     * @param source the id of the hubs topic, which a reset does not change
     */
    public record Claim(String application, String generation, String source, ZoneId zone) {}

    /** An application's row. */
    private record Holder(long id, String generation, String source) {}

    public Applications(Database database) {
        this.database = database;
    }

    /**
     * Gives the number of a generation's rows, and makes way for a new one. Earlier rows from the same source are from
     * before a reset, and are deleted. Those from another, such as a cluster that was lost, may be all that is left of
     * their windows, so they stay under another name.
     */
    long claim(Claim claim) {
        while (true) {
            long id = database.write(sql -> tryClaim(sql, claim));
            if (id > 0) {
                return id;
            }
            database.read(sql -> holder(sql, claim.application()))
                    .filter(holder -> !holder.generation().equals(claim.generation()))
                    .ifPresent(holder -> delete(holder.id()));
        }
    }

    /** Where an application's rows came from, if it has any. */
    public Optional<String> sourceOf(String application) {
        return database.read(sql -> holder(sql, application)).map(Holder::source);
    }

    /** Whether it has rows, and they are not a replay's. */
    public boolean isService(String application) {
        return sourceOf(application).filter(source -> !source.equals(REPLAY)).isPresent();
    }

    public long windowCount(String application) {
        return database.read(sql -> sql.number("SELECT count(*) FROM windows WHERE application = ?", application));
    }

    /** Deletes an application's rows. If this is cut short, it can be done again. */
    public void clear(String application) {
        database.read(sql -> holder(sql, application)).ifPresent(holder -> delete(holder.id()));
    }

    /** Gives 0 if earlier rows must be deleted first. */
    private static long tryClaim(Sql sql, Claim claim) {
        sql.number("{lock all}");
        long own = sql.number("SELECT id FROM hubdrift_applications WHERE generation = ?", claim.generation());
        if (own > 0) {
            return own;
        }
        Holder earlier = holder(sql, claim.application()).orElse(null);
        if (earlier != null) {
            if (earlier.source().equals(claim.source())) {
                return 0;
            }
            String aside = claim.application() + "@" + earlier.generation();
            LOG.warn(
                    "The history has rows of '{}' from another cluster or hubs topic. They are kept as the"
                            + " application '{}'.",
                    claim.application(),
                    aside);
            sql.update("UPDATE hubdrift_applications SET application = ? WHERE id = ?", aside, earlier.id());
        }
        return sql.number(
                """
                INSERT INTO hubdrift_applications (application, generation, source, zone, kept_after_ms)
                VALUES (?, ?, ?, ?, ?) RETURNING id""",
                claim.application(),
                claim.generation(),
                claim.source(),
                claim.zone().getId(),
                Long.MIN_VALUE);
    }

    private static Optional<Holder> holder(Sql sql, String application) {
        return sql.first(
                "SELECT id, generation, source FROM hubdrift_applications WHERE application = ?",
                row -> new Holder(row.number("id"), row.text("generation"), row.text("source")),
                application);
    }

    /** In many small transactions, as one could outlast the connection's timeout. */
    private void delete(long id) {
        database.write(sql ->
                sql.update("UPDATE hubdrift_applications SET directory = NULL, actions_topic = NULL WHERE id = ?", id));
        for (String table : List.of(
                "hubdrift_offsets", "hubdrift_late", "hubdrift_attributes", "hubdrift_people", "hubdrift_verdicts")) {
            database.write(sql -> sql.update("DELETE FROM " + table + " WHERE application_id = ?", id));
        }
        List<Long> windows = database.read(sql -> sql.list(
                "SELECT w.id FROM hubdrift_windows w JOIN hubdrift_graphs g ON g.id = w.graph_id WHERE"
                        + " g.application_id = ?",
                row -> row.number("id"),
                id));
        windows.forEach(window -> database.write(sql -> WindowRows.deleteWithoutCounting(sql, window)));
        database.write(sql -> {
            sql.update(
                    "DELETE FROM hubdrift_nodes WHERE graph_id IN (SELECT id FROM hubdrift_graphs WHERE"
                            + " application_id = ?)",
                    id);
            sql.update("DELETE FROM hubdrift_graphs WHERE application_id = ?", id);
            return sql.update("DELETE FROM hubdrift_applications WHERE id = ?", id);
        });
    }
}
