package io.hubdrift.streams.task;

import io.hubdrift.base.TerminalText;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.status.rejection.FieldSuggestion;
import io.hubdrift.status.rejection.LateEventSummary;
import io.hubdrift.status.rejection.RejectionCause;
import io.hubdrift.status.rejection.RejectionSummary;
import io.hubdrift.store.codec.ByteSlice;
import io.hubdrift.streams.codec.InputRecord;
import io.hubdrift.window.TimeSteps;
import io.hubdrift.window.watermark.EventTimeSettings;
import io.hubdrift.window.watermark.LateEventRule;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends records to the rejected topic, which is the dead-letter topic, with key and value untouched and the cause and
 * the origin in headers. It sums them up for the status too. Where the input is hidden, only the headers are sent.
 */
public final class DeadLetterWriter {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterWriter.class);
    private static final long LOG_EVERY_MS = 60_000;

    /** Room for the headers, and for Kafka's framing. */
    private static final int OVERHEAD_BYTES = 4096;

    /** Kafka Streams gives its own dead letters these headers too, under the prefix "__streams.errors." (KIP-1034). */
    private static final List<String> STANDARD_HEADERS = List.of("message", "topic", "partition", "offset");

    private static final int MAX_SUMMARY_CHARS = 300;

    private final TaskOutput output;
    private final String topic;
    private final TopicLayout layout;
    private final EventTimeSettings time;
    private final EventFormat format;
    private final PipelineMeters meters;
    private long quietUntilMs;

    public DeadLetterWriter(
            TaskOutput output,
            String topic,
            TopicLayout layout,
            EventTimeSettings time,
            EventFormat format,
            PipelineMeters meters) {
        this.output = output;
        this.topic = topic;
        this.layout = layout;
        this.time = time;
        this.format = format;
        this.meters = meters;
    }

    public boolean hidesInput() {
        return format.people().privacy().hidesInput();
    }

    /** Rejects a record that is not late, and adds it to a summary. */
    public RejectionSummary reject(
            InputRecord record, BadRecordException fault, RejectionSummary summary, UnaryOperator<byte[]> asJson) {
        BadRecordException badRecord = hidesInput() ? fault.withoutInput() : fault;
        send(record, badRecord);
        String reason = TerminalText.cut(badRecord.reason(), MAX_SUMMARY_CHARS);
        String pattern = RejectionCause.patternOf(reason);
        FieldSuggestion shape =
                badRecord.kind() != BadRecordException.Category.MALFORMED || summary.hasCause(pattern) || hidesInput()
                        ? FieldSuggestion.UNKNOWN
                        : FieldSuggestion.of(asJson.apply(record.value().toBytes()), format.fields());
        return summary.plus(
                RejectionSummary.of(new RejectionCause(badRecord.kind(), pattern, 1, reason, origin(record), shape)));
    }

    /** Rejects an event that is behind a watermark record on its partition, or else behind the clock. */
    public RejectionSummary rejectLate(InputRecord record, long timeMs, long promisedMs, long clockMs) {
        if (LateEventRule.isLate(time.steps(), timeMs, promisedMs)) {
            sendLate(record, timeMs, "a watermark record has promised ", promisedMs);
            return RejectionSummary.of(LateEventSummary.behindPromise(promisedMs - timeMs, example(record, timeMs)));
        }
        sendLate(record, timeMs, "event time has reached ", clockMs);
        return RejectionSummary.of(
                LateEventSummary.behindClock(clockMs - timeMs, time.grace(), example(record, timeMs)));
    }

    private void sendLate(InputRecord record, long timeMs, String closedBy, long closedAtMs) {
        TimeSteps steps = time.steps();
        send(
                record,
                new BadRecordException(
                        BadRecordException.Category.LATE,
                        "the time " + Instant.ofEpochMilli(timeMs) + " is in a window that ended at "
                                + Instant.ofEpochMilli(steps.endMs(steps.indexOf(timeMs))) + ", and " + closedBy
                                + Instant.ofEpochMilli(closedAtMs)));
    }

    private void send(InputRecord record, BadRecordException badRecord) {
        Headers headers = new RecordHeaders();
        OutputOwner.addHeader(headers, "cause", badRecord.kind());
        OutputOwner.addHeader(headers, "message", badRecord.reason());
        OutputOwner.addHeader(headers, "topic", record.partition().topic());
        OutputOwner.addHeader(headers, "partition", record.partition().partition());
        OutputOwner.addHeader(headers, "offset", record.offset());
        OutputOwner.addHeader(headers, "timestamp", record.timestampMs());
        for (String name : STANDARD_HEADERS) {
            headers.add(
                    "__streams.errors." + name,
                    headers.lastHeader("hubdrift." + name).value());
        }
        // A record that the rejected topic cannot take would stop the stream for good. The origin still leads to it.
        boolean isCopied = !hidesInput() && record.size() + OVERHEAD_BYTES <= layout.maxRejectedBytes();
        if (hidesInput()) {
            OutputOwner.addHeader(headers, "withheld", true);
        } else if (!isCopied) {
            OutputOwner.addHeader(headers, "omitted-bytes", record.size());
        }
        ByteSlice key = record.key();
        long nowMs = output.clock().millis();
        byte[] keyOfOrigin = layout.rejectedNeedsKeys() ? origin(record).getBytes(StandardCharsets.UTF_8) : null;
        output.send(
                RoutedValue.Route.REJECTED,
                isCopied && key != null ? key.toBytes() : keyOfOrigin,
                isCopied ? record.value().toBytes() : new byte[0],
                headers);
        meters.countRejected(badRecord.kind());
        if (nowMs >= quietUntilMs) {
            quietUntilMs = nowMs + LOG_EVERY_MS;
            LOG.warn(
                    "Rejected {} as {}: {}. It is in {}, with any more like it.",
                    origin(record),
                    badRecord.kind(),
                    badRecord.reason(),
                    topic);
        }
    }

    private static String origin(InputRecord record) {
        return "offset " + record.offset() + " of " + record.partition();
    }

    private static String example(InputRecord record, long timeMs) {
        return origin(record) + " is stamped " + Instant.ofEpochMilli(timeMs);
    }
}
