package io.hubdrift.streams.collect;

import io.hubdrift.streams.task.InternalNames;
import io.hubdrift.streams.task.ProcessorServices;
import io.hubdrift.streams.task.RoutedValue;
import io.hubdrift.streams.task.TaskRevivalGuard;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * The <i>collector</i>, the topology's first stage, which parses the input and sends its events on in batches. Kafka
 * Streams gives one task the partitions of one number in all the input topics, and each of them gets an
 * {@link PartitionReader} here.
 */
public final class CollectorProcessor implements Processor<byte[], byte[], byte[], RoutedValue> {
    private static final Duration TICK = Duration.ofMillis(100);

    private final ProcessorServices services;
    private final EndOffsetPoller poller;
    private final CommitHooks hooks;
    private final Map<String, PartitionReader> readers = new HashMap<>();

    private ProcessorContext<byte[], RoutedValue> context;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    public CollectorProcessor(ProcessorServices services, EndOffsetPoller poller, CommitHooks hooks) {
        this.services = services;
        this.poller = poller;
        this.hooks = hooks;
    }

    @Override
    public void init(ProcessorContext<byte[], RoutedValue> newContext) {
        context = newContext;
        TaskRevivalGuard.arm(context, InternalNames.COLLECTOR_GUARD);
        // A topic that is no longer read may have left pending events.
        Set<String> topics = new TreeSet<>(PendingEvents.unsentTopics(context));
        topics.addAll(services.layout().topicsWith(context.taskId().partition()));
        for (String topic : topics) {
            readers.put(topic, readerOf(topic));
        }
        context.schedule(
                TICK,
                PunctuationType.WALL_CLOCK_TIME,
                ignored -> readers.values().forEach(PartitionReader::tick));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        readers.computeIfAbsent(
                        origin.topic(),
                        // The topic has gained this partition since the start, and a new start is on its way.
                        this::readerOf)
                .process(record, origin.offset());
    }

    @Override
    public void close() {
        readers.values().forEach(PartitionReader::close);
        readers.clear();
    }

    private PartitionReader readerOf(String topic) {
        return new PartitionReader(
                services, context, new TopicPartition(topic, context.taskId().partition()), hooks, poller);
    }
}
