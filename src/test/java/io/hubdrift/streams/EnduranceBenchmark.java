package io.hubdrift.streams;

import io.hubdrift.client.TopicReader;
import io.hubdrift.testing.BrokerProcess;
import io.hubdrift.testing.TestBroker;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import org.apache.commons.io.FileUtils;

/**
 * Three thousand windows through one pipeline, while people come and go, with the broker in another process: what it
 * holds along the way, and then how long a report takes once its window has closed.
 */
public final class EnduranceBenchmark {
    private static final int WINDOWS = 3000;
    private static final int STRIDE = 300;
    private static final int EVENTS_PER_WINDOW = 1500;
    private static final int TURNOVER = 40;
    private static final int LIVE_WINDOWS = 40;
    private static final int LIVE_EVENTS = 200;

    private EnduranceBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path state = TestBroker.scratchFolder();
        try (BrokerProcess broker = new BrokerProcess();
                Workload input =
                        new Workload(broker.cluster(), "edges", WINDOWS + LIVE_WINDOWS).withTurnover(TURNOVER);
                Pipeline pipeline = Pipeline.start(
                        broker.cluster(), input.settings("app"), state, new SimpleMeterRegistry(), Clock.systemUTC());
                TopicReader reports = input.reports("app")) {
            System.out.println("windows  ms each  MiB: heap  process  RocksDB  state on disk  internal topics");
            for (int done = STRIDE; done <= WINDOWS; done += STRIDE) {
                long start = System.nanoTime();
                for (int window = 0; window < STRIDE; window++) {
                    input.sendHour(EVENTS_PER_WINDOW, false);
                }
                input.closeHours();
                Workload.awaitReports(pipeline, reports, STRIDE, (long) STRIDE * EVENTS_PER_WINDOW);
                long nanos = System.nanoTime() - start;
                System.gc();
                System.out.printf(
                        "%7d %8.0f %10d %8d %8d %14d %16d%n",
                        done,
                        nanos / 1e6 / STRIDE,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                        residentKib() >> 10,
                        SharedRocksDbMemory.usedBytes() >> 20,
                        FileUtils.sizeOfDirectory(state.toFile()) >> 20,
                        broker.bytesOfTopics("app-") >> 20);
            }
            printDelays(input, pipeline, reports);
        }
    }

    private static long residentKib() throws IOException {
        return Long.parseLong(
                Files.readString(Path.of("/proc/self/status")).replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }

    private static void printDelays(Workload input, Pipeline pipeline, TopicReader reports)
            throws InterruptedException {
        long[] delays = new long[LIVE_WINDOWS];
        for (int window = 0; window < LIVE_WINDOWS; window++) {
            input.sendHour(LIVE_EVENTS, false);
            Thread.sleep(100 + 37L * window % 500); // Out of step with the commits.
            input.closeHours();
            long start = System.nanoTime();
            Workload.awaitReports(pipeline, reports, 1, LIVE_EVENTS);
            delays[window] = (System.nanoTime() - start) / 1_000_000;
        }
        Arrays.sort(delays);
        System.out.printf(
                "From the closing watermark to the committed report: median %d ms, at most %d ms%n",
                delays[LIVE_WINDOWS / 2], delays[LIVE_WINDOWS - 1]);
    }
}
