package io.hubdrift.streams.task;

import io.hubdrift.base.TerminalText;
import io.hubdrift.client.Owner;
import io.hubdrift.event.Refusal;
import io.hubdrift.status.rejection.Lateness;
import io.hubdrift.status.rejection.RecordShape;
import io.hubdrift.status.rejection.RejectionCause;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.streams.codec.Slice;
import io.hubdrift.window.Steps;
import java.time.Instant;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends refused records to the rejected topic, key and value untouched, with the cause and the origin in headers. It
 * sums them up for the status too.
 */
public final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);
    private static final long LOG_EVERY_MS = 60_000;

    /** Room for the headers, and for Kafka's framing. */
    private static final int OVERHEAD_BYTES = 2048;

    private static final int MAX_SUMMARY_CHARS = 300;

    private final Stage stage;
    private final ProcessorContext<byte[], Output> context;
    private long quietUntilMs;

    public Rejections(Stage stage, ProcessorContext<byte[], Output> context) {
        this.stage = stage;
        this.context = context;
    }

    /** Rejects a record that is not late, and adds it to a summary. */
    public RejectionSummary reject(InputRecord record, Refusal refusal, RejectionSummary summary) {
        send(record, refusal);
        String reason = TerminalText.cut(refusal.reason(), MAX_SUMMARY_CHARS);
        String pattern = RejectionCause.patternOf(reason);
        RecordShape shape = refusal.kind() != Refusal.Kind.MALFORMED || summary.hasCause(pattern)
                ? RecordShape.UNKNOWN
                : RecordShape.of(
                        record.value().toBytes(), stage.settings().format().fields());
        return summary.plus(
                RejectionSummary.of(new RejectionCause(refusal.kind(), pattern, 1, reason, origin(record), shape)));
    }

    /** Rejects an event that a watermark record on its partition had promised would not come. */
    public RejectionSummary rejectBehindPromise(InputRecord record, long timeMs, long promisedMs) {
        sendLate(record, timeMs, "a watermark record has promised ", promisedMs);
        return RejectionSummary.of(Lateness.behindPromise(promisedMs - timeMs, example(record, timeMs)));
    }

    /** Rejects an event whose window the clock has closed. */
    public RejectionSummary rejectBehindClock(InputRecord record, long timeMs, long clockMs) {
        sendLate(record, timeMs, "event time has reached ", clockMs);
        return RejectionSummary.of(Lateness.behindClock(
                clockMs - timeMs, stage.settings().timeRules().grace(), example(record, timeMs)));
    }

    private void sendLate(InputRecord record, long timeMs, String closedBy, long closedAtMs) {
        Steps steps = stage.settings().timeRules().steps();
        send(
                record,
                new Refusal(
                        Refusal.Kind.LATE,
                        "the time " + Instant.ofEpochMilli(timeMs) + " is in a window that ended at "
                                + Instant.ofEpochMilli(steps.endMs(steps.indexOf(timeMs))) + ", and " + closedBy
                                + Instant.ofEpochMilli(closedAtMs)));
    }

    private void send(InputRecord record, Refusal refusal) {
        Headers headers = new RecordHeaders();
        Owner.addHeader(headers, "cause", refusal.kind());
        Owner.addHeader(headers, "message", refusal.reason());
        Owner.addHeader(headers, "topic", record.partition().topic());
        Owner.addHeader(headers, "partition", record.partition().partition());
        Owner.addHeader(headers, "offset", record.offset());
        Owner.addHeader(headers, "timestamp", record.timestampMs());
        // A record that the rejected topic cannot take would stop the stream for good. The origin still leads to it.
        boolean fits = record.size() + OVERHEAD_BYTES <= stage.shape().maxRejectedBytes();
        if (!fits) {
            Owner.addHeader(headers, "omitted-bytes", record.size());
        }
        // Last, so that the others keep the places that they have always had.
        stage.owner().headers().forEach(headers::add);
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
                    "Rejected {} as {}: {}. It is in {}, with any more like it.",
                    origin(record),
                    refusal.kind(),
                    refusal.reason(),
                    stage.settings().topics().rejected());
        }
    }

    private static String origin(InputRecord record) {
        return "offset " + record.offset() + " of " + record.partition();
    }

    private static String example(InputRecord record, long timeMs) {
        return origin(record) + " is stamped " + Instant.ofEpochMilli(timeMs);
    }
}
