package io.hubdrift.streams;

import io.hubdrift.client.TopicReader;
import io.hubdrift.testing.BrokerProcess;
import io.hubdrift.testing.TestBroker;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import org.apache.commons.io.FileUtils;

/**
 * A thousand windows through one pipeline, with the broker in another process: what it holds after each hundred, and
 * then how long a report takes once its window has closed.
 */
public final class EnduranceBenchmark {
    private static final int WINDOWS = 1000;
    private static final int STRIDE = 100;
    private static final int EVENTS_PER_WINDOW = 10_000;
    private static final int LIVE_WINDOWS = 40;
    private static final int LIVE_EVENTS = 200;

    private EnduranceBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path state = TestBroker.scratchFolder();
        try (BrokerProcess broker = new BrokerProcess();
                Workload input = new Workload(broker.cluster(), "edges", WINDOWS + LIVE_WINDOWS);
                Pipeline pipeline = Pipeline.start(
                        broker.cluster(), input.settings("app"), state, new SimpleMeterRegistry(), Clock.systemUTC());
                TopicReader reports = input.reports("app")) {
            System.out.println("windows  heap MiB  RocksDB MiB  state on disk MiB  internal topics MiB");
            for (int done = STRIDE; done <= WINDOWS; done += STRIDE) {
                for (int window = 0; window < STRIDE; window++) {
                    input.sendHour(EVENTS_PER_WINDOW, false);
                }
                input.closeHours();
                Workload.awaitReports(pipeline, reports, STRIDE, (long) STRIDE * EVENTS_PER_WINDOW);
                System.gc();
                System.out.printf(
                        "%7d %9d %12d %18d %20d%n",
                        done,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                        SharedRocksDbMemory.usedBytes() >> 20,
                        FileUtils.sizeOfDirectory(state.toFile()) >> 20,
                        broker.bytesOfTopics("app-") >> 20);
            }
            printDelays(input, pipeline, reports);
        }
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
