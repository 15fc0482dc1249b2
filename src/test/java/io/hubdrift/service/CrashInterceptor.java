package io.hubdrift.service;

import io.hubdrift.testing.JavaProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Makes a service signal itself at an exact point. It gets in as a producer interceptor, so the product needs no hooks.
 * A test arms it by making a file named for the phase and the signal.
 */
public final class CrashInterceptor implements ProducerInterceptor<byte[], byte[]> {
    enum Phase {
        /** A batch of events is on the broker, and its transaction is open. */
        COLLECTING,
        /** A ranking thread is inside DiffRank. */
        RANKING,
        /** A report is on the broker, and its transaction is open. */
        EMITTING
    }

    /** More than a heartbeat has. */
    private static final int BYTES_OF_EVENTS = 300;

    private volatile Path folder;

    static void arm(Path folder, Phase phase, String signal) {
        try {
            Files.createFile(folder.resolve(phase + "." + signal));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void configure(Map<String, ?> config) {
        folder = Path.of(config.get("tripwire.folder").toString());
        Thread watcher = new Thread(this::watchRankings);
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Waits while the wire is being tripped, so that nothing more gets out. */
    @Override
    public synchronized ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata record, Exception e) {
        if (e == null && record.topic().endsWith(".hubs")) {
            trip(Phase.EMITTING);
        } else if (e == null
                && record.topic().endsWith("-repartition")
                && record.serializedValueSize() > BYTES_OF_EVENTS) {
            trip(Phase.COLLECTING);
        }
    }

    @Override
    public void close() {
        folder = null;
    }

    private void watchRankings() {
        for (Path watched = folder; watched != null; watched = folder) {
            boolean isArmed =
                    Files.exists(watched.resolve("RANKING.KILL")) || Files.exists(watched.resolve("RANKING.STOP"));
            if (isArmed
                    && Thread.getAllStackTraces().values().stream()
                            .flatMap(Arrays::stream)
                            .anyMatch(frame -> frame.getClassName().endsWith(".DiffRank"))) {
                trip(Phase.RANKING);
            }
            LockSupport.parkNanos(isArmed ? 1_000_000 : 20_000_000);
        }
    }

    private synchronized void trip(Phase phase) {
        Path watched = folder;
        for (String signal : new String[] {"KILL", "STOP"}) {
            if (watched != null
                    && watched.resolve(phase + "." + signal).toFile().delete()) {
                System.out.println("tripped while " + phase);
                JavaProcess.signal(signal, ProcessHandle.current().pid());
            }
        }
    }
}
