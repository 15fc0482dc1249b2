package io.hubdrift.streams.task;

import io.hubdrift.event.Refusal;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.window.Steps;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends refused records to the rejected topic, key and value untouched, with the cause and the origin in headers. */
public final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);
    private static final long LOG_EVERY_MS = 60_000;

    /** Room for the headers, and for Kafka's framing. */
    private static final int OVERHEAD_BYTES = 2048;

    private final Stage stage;
    private final ProcessorContext<byte[], Output> context;
    private long quietUntilMs;

    public Rejections(Stage stage, ProcessorContext<byte[], Output> context) {
        this.stage = stage;
        this.context = context;
    }

    public static Refusal late(Steps steps, long timeMs, long eventTimeMs) {
        return new Refusal(
                Refusal.Kind.LATE,
                "the time " + Instant.ofEpochMilli(timeMs) + " is in a window that ended at "
                        + Instant.ofEpochMilli(steps.endMs(steps.indexOf(timeMs)))
                        + ", and event time has reached " + Instant.ofEpochMilli(eventTimeMs));
    }

    public void reject(InputRecord record, Refusal refusal) {
        Headers headers = new RecordHeaders();
        add(headers, "cause", refusal.kind());
        add(headers, "message", refusal.reason());
        add(headers, "topic", record.partition().topic());
        add(headers, "partition", record.partition().partition());
        add(headers, "offset", record.offset());
        add(headers, "timestamp", record.timestampMs());
        // A record that the rejected topic cannot take would stop the stream for good. The origin still leads to it.
        boolean fits = record.size() + OVERHEAD_BYTES <= stage.shape().maxRejectedBytes();
        if (!fits) {
            add(headers, "omitted-bytes", record.size());
        }
        Slice key = record.key();
        long nowMs = stage.clock().millis();
        context.forward(new Record<>(
                fits && key != null ? key.toBytes() : null,
                new Output(Output.Route.REJECTED, fits ? record.value().toBytes() : new byte[0]),
                nowMs,
                headers));

        stage.meters().countRejected(refusal.kind());
        if (nowMs >= quietUntilMs) {
            quietUntilMs = nowMs + LOG_EVERY_MS;
            LOG.warn(
                    "Rejected offset {} of {} as {}: {}. It is in {}, with any more like it.",
                    record.offset(),
                    record.partition(),
                    refusal.kind(),
                    refusal.reason(),
                    stage.settings().topics().rejected());
        }
    }

    private static void add(Headers headers, String name, Object value) {
        headers.add("hubdrift." + name, value.toString().getBytes(StandardCharsets.UTF_8));
    }
}
