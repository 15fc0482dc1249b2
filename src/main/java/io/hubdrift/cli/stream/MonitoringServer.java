package io.hubdrift.cli.stream;

import io.hubdrift.base.BadInputException;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.metrics.ProblemMeters;
import io.hubdrift.metrics.ProcessMeters;
import io.hubdrift.setting.service.HttpOptions;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.monitor.StatusMonitor;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.web.StreamView;
import io.hubdrift.web.WebServer;
import io.hubdrift.web.WebSettings;
import io.hubdrift.web.api.ReportSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Wires a running pipeline to the metrics registry, the status and the web server. */
final class MonitoringServer implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final WebServer server;
    private final JvmGcMetrics collections;
    private @Nullable StatusMonitor statusMonitor;

    MonitoringServer(WebSettings settings) {
        server = new WebServer(settings, registry::scrape);
        collections = ProcessMeters.register(registry);
    }

    /** For a person who is shown the address: if the usual port is taken, any other will do. */
    static MonitoringServer forAPerson(HttpOptions http, ZoneId zone) {
        try {
            return new MonitoringServer(http.settings(zone));
        } catch (BadInputException e) {
            if (http.hasPort()) {
                throw e;
            }
            return new MonitoringServer(http.settings(zone, 0));
        }
    }

    MeterRegistry registry() {
        return registry;
    }

    String url() {
        return server.url();
    }

    /** Starts to show a pipeline, and gives the source of its status. */
    StatusMonitor show(Pipeline pipeline, ClusterConfig cluster) {
        ProcessorServices services = pipeline.services();
        StatusMonitor status = StatusMonitor.start(cluster, services, pipeline::isInTouch, pipeline::isHung);
        statusMonitor = status;
        ProblemMeters.register(registry, status::status);
        server.follow(
                new ReportSource(
                        cluster,
                        services.settings().topics().hubs(),
                        services.owner(),
                        services.settings().timeSettings().windows()),
                new StreamView(
                        () -> !pipeline.isHung(),
                        () -> pipeline.isRunning() && status.status().isPresent(),
                        status::status));
        return status;
    }

    @Override
    public void close() {
        server.close();
        collections.close();
        Optional.ofNullable(statusMonitor).ifPresent(StatusMonitor::close);
    }
}
