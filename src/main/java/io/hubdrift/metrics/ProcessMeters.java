package io.hubdrift.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmInfoMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** The metrics of this process's memory and processor time. */
public final class ProcessMeters {
    private static final ProcessHandle PROCESS = ProcessHandle.current();

    private ProcessMeters() {}

    /** Registers Hubdrift's own, and Micrometer's usual ones. Close the result when the registry is done with. */
    public static JvmGcMetrics register(MeterRegistry registry) {
        JvmGcMetrics collections = new JvmGcMetrics();
        List.of(
                        collections,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ClassLoaderMetrics(),
                        new JvmInfoMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics(),
                        new FileDescriptorMetrics())
                .forEach(binder -> binder.bindTo(registry));
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        used(registry, "heap", () -> memory.getHeapMemoryUsage().getUsed());
        used(registry, "nonheap", () -> memory.getNonHeapMemoryUsage().getUsed());
        Gauge.builder("hubdrift.jvm.heap.max.bytes", Runtime.getRuntime()::maxMemory)
                .description("The most that the heap may take")
                .register(registry);
        FunctionCounter.builder("hubdrift.process.cpu.seconds", PROCESS, ProcessMeters::cpuSeconds)
                .description("Processor time")
                .register(registry);
        return collections;
    }

    private static void used(MeterRegistry registry, String area, Supplier<Number> bytes) {
        Gauge.builder("hubdrift.jvm.memory.used.bytes", bytes)
                .description("Java's memory in use, garbage included")
                .tag("area", area)
                .register(registry);
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
    }
}
