package io.hubdrift.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.FileRun;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestPostgres;
import io.hubdrift.testing.TestTopics;
import io.hubdrift.window.TimeSpan;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.Windows;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A real PostgreSQL and the real Debezium connector follow a table, and each window's graph is held against it. */
class DebeziumTest {
    private static final long STEP_MS = 2000;

    /** Each is one transaction, so all of its changes have one commit time. */
    private static final List<String> TRANSACTIONS = List.of(
            "INSERT INTO follows (a, b, w) VALUES (3, 4, 0.25), (4, 5, 1), (0, 5, 7)",
            "UPDATE follows SET b = 6 WHERE a = 1; UPDATE follows SET w = w + 1 WHERE a = 2; UPDATE "
                    + "follows SET note = 'seen'",
            "DELETE FROM follows WHERE a < 4; INSERT INTO follows (a, b, w) VALUES (2, 3, 9), (3, 4, 1)",
            "INSERT INTO follows (a, b, w) VALUES (7, 8, 1); DELETE FROM follows WHERE a = 7; UPDATE "
                    + "follows SET id = id + 100",
            "UPDATE follows SET w = 2; UPDATE follows SET w = 3 WHERE a = 2; UPDATE follows SET b = NULL WHERE a = 4",
            "DELETE FROM follows WHERE a = 3");

    private final Map<Long, String> graphs = new ConcurrentHashMap<>();
    private final NavigableMap<Long, String> tables = new TreeMap<>();
    private final AtomicInteger changes = new AtomicInteger();

    @Test
    void eachWindowsGraphEqualsTheTableAtThatTime() throws Exception {
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (TestPostgres postgres = new TestPostgres();
                Connection database = postgres.connect();
                Statement sql = database.createStatement();
                TestTopics topics = new TestTopics(TestBroker.cluster(), 3)) {
            sql.execute("CREATE TABLE follows (id serial PRIMARY KEY, a int NOT NULL, b int, w numeric(5, "
                    + "2), note text); ALTER TABLE follows REPLICA IDENTITY FULL; INSERT INTO follows (a, "
                    + "b, w) VALUES (1, 2, 1.5), (2, 3, 2)");
            try (DebeziumEngine<ChangeEvent<String, String>> engine = engine(postgres, topics)) {
                Future<?> running = thread.submit(engine);
                await().atMost(TestTopics.PATIENCE).failFast(running::isDone).until(() -> changes.get() == 2);
                for (String transaction : TRANSACTIONS) {
                    awaitTheNextWindow(sql);
                    sql.execute("BEGIN; " + transaction + "; COMMIT");
                }
                awaitTheNextWindow(sql);
                // This comes in a window that stays open. Once it is there, so are all the changes before it.
                sql.execute("INSERT INTO follows (a, b, w, note) VALUES (8, 9, 1, 'the end')");
                await().atMost(TestTopics.PATIENCE).until(() -> changes.get() < 0);
            }
            topics.watermark(tables.lastKey());

            try (TestPipeline pipeline = pipeline(topics)) {
                pipeline.awaitRecords("watermark", 3);
                await().atMost(TestTopics.PATIENCE).until(() -> graphs.keySet().containsAll(tables.keySet()));
            }
            assertThat(graphs).containsAllEntriesOf(tables);
            assertThat(tables).hasSize(TRANSACTIONS.size() + 1);
            assertThat(topics.rejected()).isEmpty();
        } finally {
            thread.shutdownNow();
        }
    }

    /** Notes the table as it is at the end of this window. */
    private void awaitTheNextWindow(Statement sql) throws SQLException, InterruptedException {
        long endMs = (System.currentTimeMillis() / STEP_MS + 1) * STEP_MS;
        try (ResultSet table = sql.executeQuery(
                "SELECT string_agg(a || '-' || b || ':' || w::float8 * 100, ' ' ORDER BY a, b) FROM follows")) {
            table.next();
            tables.put(endMs, table.getString(1));
        }
        Thread.sleep(Math.max(0, endMs + 10 - System.currentTimeMillis()));
    }

    private DebeziumEngine<ChangeEvent<String, String>> engine(TestPostgres postgres, TestTopics topics) {
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "name",
                "test",
                "topic.prefix",
                "test",
                "connector.class",
                "io.debezium.connector.postgresql.PostgresConnector",
                "offset.storage",
                "org.apache.kafka.connect.storage.MemoryOffsetBackingStore",
                "plugin.name",
                "pgoutput",
                "database.hostname",
                "127.0.0.1",
                "database.port",
                Integer.toString(postgres.port()),
                "database.user",
                TestPostgres.USER,
                "database.password",
                "",
                "database.dbname",
                "postgres"));
        return DebeziumEngine.create(Json.class)
                .using(settings)
                .notifying(change -> {
                    topics.send(new ProducerRecord<>(
                            topics.topics().firstEdges(),
                            change.key().getBytes(UTF_8),
                            change.value() == null ? null : change.value().getBytes(UTF_8)));
                    changes.updateAndGet(count -> String.valueOf(change.value()).contains("the end") ? -1 : count + 1);
                })
                .build();
    }

    private TestPipeline pipeline(TestTopics topics) {
        FieldMapping fields = new FieldMapping(
                Map.of(
                        Field.SOURCE,
                        "/payload/after/a",
                        Field.TARGET,
                        "/payload/after/b",
                        Field.WEIGHT,
                        "/payload/after/w"),
                null);
        return new TestPipeline(topics)
                .windows(Windows.cumulative(new TimeSteps(TimeSpan.parse("2s"), ZoneOffset.UTC, null)))
                .format(EventFormat.DEFAULT.with(fields))
                .ranker((subject, before, after, alerter, scores, threads) -> {
                    graphs.put(
                            subject.window().end().toEpochMilli(),
                            FileRun.ties(after, weight -> ":" + Math.round(100 * weight)));
                    return TestPipeline.DEFAULT_RANKER.rank(subject, before, after, alerter, scores, threads);
                })
                .start();
    }
}
