package io.hubdrift.streams.collect;

import io.hubdrift.window.TimeRules;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the moments at which one partition is idle: it has brought no event or watermark for the idle timeout, and the
 * task has read all that it held at that moment. Rejected and ignored records do not break the silence.
 */
final class IdleWatch {
    private static final Logger LOG = LoggerFactory.getLogger(IdleWatch.class);
    private static final long PROBE_EVERY_MS = 500;

    private final TopicPartition partition;
    private final LagProbe probe;
    private final long timeoutMs;
    private long position = LagProbe.UNKNOWN;
    private long silentSinceMs;
    private long probedAtMs = TimeRules.NEVER;
    private long idleAtMs = TimeRules.NEVER;
    private boolean isFailing;
    private @Nullable CompletableFuture<LagProbe.Sample> sample;

    IdleWatch(TopicPartition partition, LagProbe probe, TimeRules rules, long nowMs) {
        this.partition = partition;
        this.probe = probe;
        timeoutMs = rules.idleTimeout().toMillis();
        silentSinceMs = nowMs;
    }

    void onRecord(long offset) {
        position = offset + 1;
    }

    void onMessage(long nowMs) {
        silentSinceMs = nowMs;
        idleAtMs = TimeRules.NEVER;
        sample = null;
    }

    /** The latest such moment since the last message, or {@link TimeRules#NEVER}. This never waits. */
    long idleAtMs(long nowMs) {
        if (sample != null && sample.isDone()) {
            evaluate(sample);
        }
        boolean isDue = nowMs - silentSinceMs >= timeoutMs && nowMs - probedAtMs >= PROBE_EVERY_MS;
        if (isDue && (sample == null || sample.isDone())) {
            probedAtMs = nowMs;
            sample = probe.sample(partition, position);
        }
        return idleAtMs;
    }

    private void evaluate(CompletableFuture<LagProbe.Sample> done) {
        try {
            LagProbe.Sample found = done.join();
            position = Math.max(position, found.clearOffset());
            if (position >= found.endOffset()) {
                idleAtMs = found.atMs();
            }
            isFailing = false;
        } catch (CompletionException e) {
            if (!isFailing) {
                LOG.warn("Cannot tell whether {} has lag, so it holds its windows open: {}", partition, e.getMessage());
            }
            isFailing = true;
        }
    }
}
