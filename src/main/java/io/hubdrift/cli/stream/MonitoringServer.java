package io.hubdrift.cli.stream;

import io.hubdrift.action.ActionTopic;
import io.hubdrift.action.AlertActions;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.DiskSpace;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.metrics.ProblemMeters;
import io.hubdrift.metrics.ProcessMeters;
import io.hubdrift.setting.service.HttpOptions;
import io.hubdrift.status.HistoryProblems;
import io.hubdrift.status.Problem;
import io.hubdrift.status.ResourceProblems;
import io.hubdrift.status.ServiceStatus;
import io.hubdrift.streams.Pipeline;
import io.hubdrift.streams.monitor.HistoryWriter;
import io.hubdrift.streams.monitor.StatusMonitor;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.ScoresTopic;
import io.hubdrift.web.Comparisons;
import io.hubdrift.web.HistoryView;
import io.hubdrift.web.StreamView;
import io.hubdrift.web.WebServer;
import io.hubdrift.web.WebSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Wires a running pipeline to the metrics registry, the status and the web server. */
final class MonitoringServer implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final WebServer server;
    private final JvmGcMetrics collections;
    private @Nullable StatusMonitor statusMonitor;
    private @Nullable Comparisons comparisons;
    private volatile boolean hasInputEnded;
    private volatile Supplier<List<Problem>> moreProblems = List::of;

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

    /** Returns once a pipeline's mutes and verdicts have been read. */
    static AlertActions actionsOf(Pipeline pipeline, ClusterConfig cluster, HistoryWriter history) {
        PipelineSettings settings = pipeline.deployment().settings();
        return AlertActions.start(
                cluster,
                settings.applicationId(),
                settings.topics(),
                history.history(),
                settings.format().people(),
                pipeline.deployment().clock());
    }

    /** Starts to show a pipeline and its history, and gives the source of their status. */
    Supplier<Optional<ServiceStatus>> show(
            Pipeline pipeline, ClusterConfig cluster, HistoryWriter history, AlertActions actions, Path data) {
        Deployment deployment = pipeline.deployment();
        StatusMonitor monitor = StatusMonitor.start(cluster, deployment, pipeline::isInTouch, pipeline::isHung);
        statusMonitor = monitor;
        Supplier<Optional<ServiceStatus>> status = () -> monitor.status()
                .map(known -> hasInputEnded ? known.atEndOfInput() : known)
                .map(known ->
                        known.with(problems(pipeline, history, actions, data)).with(moreProblems.get()))
                .map(known -> known.with(
                        deployment.settings().format().people().source().fault().map(Problem::badDirectory).stream()
                                .toList()));
        ProblemMeters.register(registry, status);
        comparisons = new Comparisons(deployment.settings().reporter(), MemoryBudget.OF_THIS_PROCESS);
        server.follow(
                new HistoryView(history.history(), comparisons, actions, history::isLoading, history::topicProblem),
                new StreamView(
                        () -> !pipeline.isHung(),
                        () -> pipeline.isRunning() && monitor.status().isPresent(),
                        status));
        return status;
    }

    /** Adds the problems of a part that only some commands have. */
    void alsoShow(Supplier<List<Problem>> problems) {
        moreProblems = problems;
    }

    /** From now on, the status waits for no further report. */
    void endOfInput() {
        hasInputEnded = true;
    }

    private static List<Problem> problems(Pipeline pipeline, HistoryWriter history, AlertActions actions, Path data) {
        ScoresTopic scores = pipeline.deployment().layout().scores();
        return Stream.of(
                        ResourceProblems.lowDisk(DiskSpace.of(data)),
                        ResourceProblems.throttled(pipeline.throttleMs()),
                        history.databaseProblem().map(HistoryProblems::away),
                        actions.refusal()
                                .map(refusal -> Problem.noActionsTopic(
                                        pipeline.deployment().owner().applicationId() + ActionTopic.SUFFIX, refusal)),
                        Optional.ofNullable(scores.refusal())
                                .map(refusal -> HistoryProblems.noScoresTopic(scores.name(), refusal)))
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public void close() {
        server.close();
        collections.close();
        Optional.ofNullable(comparisons).ifPresent(Comparisons::close);
        Optional.ofNullable(statusMonitor).ifPresent(StatusMonitor::close);
    }
}
