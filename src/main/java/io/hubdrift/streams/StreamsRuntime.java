package io.hubdrift.streams;

import io.hubdrift.assemble.RankingPool;
import io.hubdrift.assemble.WindowRanker;
import io.hubdrift.base.DaemonThreadFactory;
import io.hubdrift.client.ClusterConfig;
import io.hubdrift.client.OutputOwner;
import io.hubdrift.client.TopicAdmin;
import io.hubdrift.event.registry.RegistrySettings;
import io.hubdrift.event.registry.SchemaCache;
import io.hubdrift.metrics.PipelineMeters;
import io.hubdrift.streams.collect.ClientSupplier;
import io.hubdrift.streams.collect.EndOffsetPoller;
import io.hubdrift.streams.erase.ErasureLog;
import io.hubdrift.streams.monitor.ClosedWindows;
import io.hubdrift.streams.task.Deployment;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.streams.task.TopicLayout;
import java.time.Clock;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.StreamsBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Prepares the topics for one run of Kafka Streams, and owns the background threads that its processors use. Close it
 * after that.
 */
public final class StreamsRuntime implements AutoCloseable {

    private final Deployment deployment;
    private final @Nullable SchemaCache schemas;
    private final EndOffsetPoller poller;
    private final ClosedWindows closed;
    private final ScheduledExecutorService directoryChecks =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreadFactory("hubdrift-directory"));
    private final RankingPool pool;
    private final TopologyFactory topology;

    /** Makes the topics that are missing, and checks the settings against the stored ones. */
    @SuppressWarnings("FutureReturnValueIgnored") // A check keeps its own fault.
    public StreamsRuntime(
            ClusterConfig cluster, PipelineSettings given, WindowRanker ranker, PipelineMeters meters, Clock clock) {
        PipelineSettings settings;
        try (TopicAdmin admin = TopicAdmin.connect(cluster)) {
            settings = given.erasing(new ErasureLog(cluster, admin, given.applicationId()).completeList());
            boolean isFromFirstRelease = StateGeneration.check(admin, cluster, settings);

            TopicLayout layout = TopicLayout.prepare(admin, settings);
            String generation = InternalTopics.ensureSettings(admin, cluster, settings, layout.assemblers());
            InternalTopics.ensureOthers(admin, cluster, settings, layout);
            OutputOwner owner = new OutputOwner(settings.applicationId(), generation, isFromFirstRelease);
            deployment = new Deployment(settings, layout, owner, clock);
        }
        RegistrySettings registry = settings.registry();
        schemas = registry == null ? null : new SchemaCache(registry);
        poller = new EndOffsetPoller(cluster, settings.applicationId(), clock);
        closed = new ClosedWindows(
                cluster, settings.applicationId(), deployment.layout().assemblers());
        directoryChecks.scheduleWithFixedDelay(settings.format().people().source()::check, 1, 1, TimeUnit.SECONDS);
        pool = settings.newRankingPool();
        topology = new TopologyFactory(deployment, schemas, poller, closed, pool, ranker, meters);
    }

    public void addTo(StreamsBuilder builder) {
        topology.addTo(builder);
    }

    /**
     * The settings to start Kafka Streams with. It keeps its own clients unless records must wait for their schemas.
     */
    public Properties complete(Properties properties) {
        Properties all = (Properties) properties.clone();
        if (schemas != null) {
            ClientSupplier.install(all, schemas, deployment.layout().inputs().keySet());
        }
        return all;
    }

    Deployment deployment() {
        return deployment;
    }

    @Override
    public void close() {
        pool.close();
        poller.close();
        closed.close();
        directoryChecks.shutdownNow();
        Optional.ofNullable(schemas).ifPresent(SchemaCache::close);
    }
}
