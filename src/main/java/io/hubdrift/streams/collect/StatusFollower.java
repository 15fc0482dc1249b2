package io.hubdrift.streams.collect;

import io.hubdrift.base.DaemonThreadFactory;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.streams.monitor.PublishedStatus;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes the assemblers' published statuses to a {@link RestDetector} while the input is quiet, on its own thread. */
final class StatusFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusFollower.class);
    private static final Duration POLL = Duration.ofSeconds(2);

    private final Thread thread;

    StatusFollower(ClusterConfig cluster, String applicationId, RestDetector rest, Clock clock) {
        thread = new DaemonThreadFactory("hubdrift-rest").newThread(() -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(POLL.toNanos());
                if (rest.isQuiet(clock.millis())) {
                    follow(cluster, applicationId, rest, clock);
                }
            }
        });
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private static void follow(ClusterConfig cluster, String applicationId, RestDetector rest, Clock clock) {
        try (PublishedStatus published = new PublishedStatus(cluster, applicationId)) {
            while (rest.isQuiet(clock.millis())) {
                published.poll(POLL).ifPresent(tasks -> rest.onStatuses(tasks.values(), clock.millis()));
            }
        } catch (RuntimeException e) {
            LOG.debug("Cannot follow the status, so heartbeats go on: {}", e.toString());
            rest.wake(clock.millis());
        }
    }
}
