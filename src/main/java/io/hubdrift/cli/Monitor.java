package io.hubdrift.cli;

import io.hubdrift.client.Cluster;
import io.hubdrift.event.BadInputException;
import io.hubdrift.metrics.ProcessMeters;
import io.hubdrift.setting.HttpOptions;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.web.Health;
import io.hubdrift.web.WebServer;
import io.hubdrift.web.WebSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.ZoneId;

/** The meters of a process, and the server that shows them and its stream. */
final class Monitor implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final WebServer server;

    Monitor(WebSettings settings) {
        ProcessMeters.register(registry);
        server = new WebServer(settings, registry::scrape);
    }

    /** For a person who is shown the address: if the usual port is taken, any other will do. */
    static Monitor forAPerson(HttpOptions http, ZoneId zone) {
        try {
            return new Monitor(http.settings(zone));
        } catch (BadInputException e) {
            if (http.hasPort()) {
                throw e;
            }
            return new Monitor(http.settings(zone, 0));
        }
    }

    MeterRegistry registry() {
        return registry;
    }

    String url() {
        return server.url();
    }

    void show(Pipeline pipeline, Cluster cluster, String hubsTopic) {
        server.follow(cluster, hubsTopic, new Health(() -> !pipeline.isHung(), pipeline::isRunning));
    }

    @Override
    public void close() {
        server.close();
    }
}
