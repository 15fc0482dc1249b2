package io.hubdrift.action;

import static io.hubdrift.action.ActionRecords.VERDICTS;

import io.hubdrift.alert.Verdict;
import io.hubdrift.client.CompactedTopic.KeptValue;
import io.hubdrift.client.CompactedTopic.TopicContents;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the history's copy of the verdicts equal to the topic. It compares the two and does not replay records, as a
 * tombstone may be compacted away while an instance is down.
 */
final class VerdictRows {
    /** The application's number, unless its copy is already as new: instances may share a database. */
    private static final String IF_BEHIND = """
            SELECT id FROM hubdrift_applications
            WHERE generation = ? AND (actions_topic IS NULL OR actions_topic <> ? OR actions_offset < ?)
            """;

    private VerdictRows() {}

    /** Does nothing while the history has yet to take up the application. */
    static void copy(TopicContents contents, ApplicationHistory history) {
        Object[] place = {history.generation(), contents.topicId(), contents.nextOffset()};
        if (history.database().read(sql -> sql.number(IF_BEHIND, place)) > 0) {
            history.database().write(sql -> {
                long application = sql.number(IF_BEHIND + "{for update}", place);
                return application > 0 ? replace(sql, application, contents) : 0;
            });
        }
    }

    private static int replace(Sql sql, long application, TopicContents contents) {
        sql.update("""
                DELETE FROM hubdrift_verdicts WHERE application_id IN (
                  SELECT id FROM hubdrift_applications WHERE id = ? AND actions_topic <> ?)
                """, application, contents.topicId());
        Map<String, KeptValue> missing = VERDICTS.valuesIn(contents);
        List<String> stale = new ArrayList<>();
        for (Map.Entry<String, Long> stored : sql.list(
                "SELECT alert_id, record_offset FROM hubdrift_verdicts WHERE application_id = ?",
                row -> Map.entry(row.text("alert_id"), row.number("record_offset")),
                application)) {
            KeptValue value = missing.get(stored.getKey());
            if (value != null && value.offset() == stored.getValue()) {
                missing.remove(stored.getKey());
            } else {
                stale.add(stored.getKey());
            }
        }
        sql.updateEach(
                "DELETE FROM hubdrift_verdicts WHERE application_id = ? AND alert_id = ?",
                stale,
                id -> Sql.values(application, id));
        sql.insertEach(
                "hubdrift_verdicts (application_id, alert_id, record_offset, verdict, note)",
                List.copyOf(missing.values()),
                value -> {
                    Verdict verdict = VERDICTS.read(value);

                    return Sql.values(application, verdict.id(), value.offset(), verdict.verdict(), verdict.note());
                });
        return sql.update(
                "UPDATE hubdrift_applications SET actions_topic = ?, actions_offset = ? WHERE id = ?",
                contents.topicId(),
                contents.nextOffset(),
                application);
    }
}
