package io.hubdrift.cli.common;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command shut down cleanly on Ctrl-C or SIGTERM. While this is open, Ctrl-C and SIGTERM ask the command to stop
 * and wait for it, so that it closes what it has opened, in order and on its own thread.
 */
public final class StopSignal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);

    public StopSignal() {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            requested.countDown();
                            await(closed, PATIENCE);
                        },
                        "hubdrift-stop"));
    }

    /** Whether Java is on its way out. Libraries that are only now starting then fail, which is no news. */
    public static boolean hasCome() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }

    /** Unwinds the command if it has been asked to stop. */
    public void check() {
        if (requested.getCount() == 0) {
            throw new CancellationException("asked to stop");
        }
    }

    /** Waits, unless the command is asked to stop. */
    public void pause(Duration length) {
        if (await(requested, length)) {
            throw new CancellationException("asked to stop");
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private static boolean await(CountDownLatch latch, Duration length) {
        try {
            return latch.await(length.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true; // An interrupt is a request to stop as well, and must not cut the closing short.
        }
    }
}
