package io.hubdrift.service;

import io.hubdrift.cli.Main;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.ServiceProcess;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/** Kills its process with SIGKILL as it is about to send one more record to a topic than it may. */
public final class HaltingInterceptor
        implements ProducerInterceptor<Object, Object>, ConsumerInterceptor<Object, Object> {
    private static final AtomicInteger SENT = new AtomicInteger();

    /** Takes the end of the topic's name. */
    static JavaProcess run(List<String> command, String topic, int records) {
        return new JavaProcess(
                Stream.concat(
                                ServiceProcess.QUICK.stream(),
                                Stream.of("-Dhalt.topic=" + topic, "-Dhalt.after=" + records))
                        .toList(),
                Main.class,
                Stream.concat(
                                command.stream(),
                                Stream.of("--kafka=interceptor.classes=" + HaltingInterceptor.class.getName()))
                        .toList());
    }

    @Override
    public ProducerRecord<Object, Object> onSend(ProducerRecord<Object, Object> record) {
        if (record.topic().endsWith(System.getProperty("halt.topic"))
                && SENT.incrementAndGet() > Integer.getInteger("halt.after")) {
            LockSupport.parkNanos(500_000_000); // The earlier ones get out.
            JavaProcess.signal("KILL", ProcessHandle.current().pid());
        }
        return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata metadata, Exception exception) {}

    @Override
    public ConsumerRecords<Object, Object> onConsume(ConsumerRecords<Object, Object> records) {
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
}
