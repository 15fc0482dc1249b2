package io.hubdrift.streams.collect;

import io.hubdrift.streams.task.Names;
import io.hubdrift.streams.task.Output;
import io.hubdrift.streams.task.RevivalGuard;
import io.hubdrift.streams.task.Stage;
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
 * The first stage. Kafka Streams gives one task the partitions of one number in all the input topics, and each of them
 * gets an {@link Intake} here.
 */
public final class Collector implements Processor<byte[], byte[], byte[], Output> {
    private static final Duration TICK = Duration.ofMillis(100);

    private final Stage stage;
    private final LagProbe probe;
    private final CommitHooks hooks;
    private final Map<String, Intake> intakes = new HashMap<>();

    private ProcessorContext<byte[], Output> context;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    public Collector(Stage stage, LagProbe probe, CommitHooks hooks) {
        this.stage = stage;
        this.probe = probe;
        this.hooks = hooks;
    }

    @Override
    public void init(ProcessorContext<byte[], Output> newContext) {
        context = newContext;
        RevivalGuard.arm(context, Names.COLLECTOR_GUARD);
        // A topic that is no longer read may have left events in its journal.
        Set<String> topics = new TreeSet<>(Journal.unsentTopics(context));
        topics.addAll(stage.shape().topicsWith(context.taskId().partition()));
        for (String topic : topics) {
            intakes.put(topic, intakeOf(topic));
        }
        context.schedule(
                TICK,
                PunctuationType.WALL_CLOCK_TIME,
                ignored -> intakes.values().forEach(Intake::tick));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        intakes.computeIfAbsent(
                        origin.topic(),
                        // The topic has gained this partition since the start, and a new start is on its way.
                        this::intakeOf)
                .process(record, origin.offset());
    }

    @Override
    public void close() {
        intakes.values().forEach(Intake::close);
        intakes.clear();
    }

    private Intake intakeOf(String topic) {
        return new Intake(
                stage, context, new TopicPartition(topic, context.taskId().partition()), hooks, probe);
    }
}
