package io.hubdrift.streams.collect;

import io.hubdrift.store.ByteStore;
import io.hubdrift.streams.task.RoutedValue;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * The <i>collector</i>, the topology's first stage, which parses the input and sends its events on in batches. Kafka
 * Streams gives one task the partitions of one number in all the input topics, and each of them gets a
 * {@link PartitionReader} here.
 */
public final class CollectorProcessor implements Processor<byte[], byte[], byte[], RoutedValue> {
    static final Duration TICK = Duration.ofMillis(100);

    private final ProcessorContext<byte[], RoutedValue> context;
    private final Function<String, PartitionReader> readerOfTopic;
    private final Map<String, PartitionReader> readers = new HashMap<>();

    /** Starts on these input topics, and on any that is no longer read but has left events in the journal. */
    public CollectorProcessor(
            ProcessorContext<byte[], RoutedValue> context,
            List<String> topics,
            ByteStore journal,
            Function<String, PartitionReader> readerOfTopic) {
        this.context = context;
        this.readerOfTopic = readerOfTopic;
        Stream.concat(topics.stream(), PendingEvents.unsentTopics(journal).stream())
                .forEach(topic -> readers.computeIfAbsent(topic, readerOfTopic));
        // All collectors tick at the same moments. After each tick, Kafka Streams halves the records that a task may
        // take at a turn, so with hundreds of ticks spread over time, it would go round all tasks for every record.
        context.schedule(
                Instant.EPOCH,
                TICK,
                PunctuationType.WALL_CLOCK_TIME,
                ignored -> readers.values().forEach(PartitionReader::tick));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        // A topic may have gained this partition since the start, and a new start is then on its way.
        readers.computeIfAbsent(origin.topic(), readerOfTopic).process(record, origin.offset());
    }

    @Override
    public void close() {
        readers.values().forEach(PartitionReader::close);
        readers.clear();
    }
}
