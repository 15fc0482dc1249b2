package io.hubdrift.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.hubdrift.streams.task.TaskRevivalGuard;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestBroker;
import io.hubdrift.testing.TestTopics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fault that {@link TaskRevivalGuard} is for. A broker's death gives it only now and then, so it is staged here.
 */
@Tag("slow")
class CommitTimeoutTest {
    private static final AtomicInteger SIGNS_OF_REVIVAL = new AtomicInteger();
    private static volatile boolean isCutOff;
    private static volatile boolean canRebalance;

    /** Real clients that, once cut off, behave as they do when the broker dies during a commit. */
    public static final class Clients extends DefaultKafkaClientSupplier {
        @Override
        public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
            return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
                private boolean hasTimedOut;

                @Override
                public void commitTransaction() {
                    if (isCutOff) {
                        hasTimedOut = true;
                        throw new TimeoutException("no answer to EndTxn");
                    }
                    super.commitTransaction();
                }

                @Override
                public void abortTransaction() {
                    if (hasTimedOut) {
                        SIGNS_OF_REVIVAL.incrementAndGet();
                        throw new IllegalStateException("the commit timed out and must be retried");
                    }
                    super.abortTransaction();
                }
            };
        }

        @Override
        public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
            return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
                @Override
                public void enforceRebalance(String reason) {
                    if (canRebalance || !isCutOff) {
                        super.enforceRebalance(reason);
                    }
                }
            };
        }

        @Override
        public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
            return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
                @Override
                public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                    return isCutOff ? ConsumerRecords.empty() : super.poll(timeout);
                }
            };
        }
    }

    private static final EventScenario STORY = EventScenario.random(8, EventScenario.START_MS, 3, 200, 30);

    private final TestTopics traffic = new TestTopics(TestBroker.cluster(), 1);
    private final Path state = TestBroker.scratchFolder();
    private TestPipeline cutOff;

    private void timeOutACommit(boolean isRebalanced) throws InterruptedException {
        canRebalance = isRebalanced;
        SIGNS_OF_REVIVAL.set(0);
        traffic.send(0, STORY.events().subList(0, 300));
        cutOff = new TestPipeline(traffic)
                .state(state)
                .kafka(Map.of(
                        "default.client.supplier",
                        Clients.class.getName(),
                        "session.timeout.ms",
                        "3000",
                        "transaction.timeout.ms",
                        "4000"))
                .start();
        traffic.awaitReports(3);
        isCutOff = true;
        await().atMost(TestTopics.PATIENCE).until(() -> SIGNS_OF_REVIVAL.get() > 0);
        Thread.sleep(1500); // For the revived tasks to open their stores.
    }

    @AfterEach
    void close() {
        cutOff.stop();
        isCutOff = false;
        traffic.close();
    }

    @Test
    void anInstanceThatIsStoppedLeavesNoEmptyStoresThatPassForRestored() throws InterruptedException {
        timeOutACommit(false);
        cutOff.stop();
        isCutOff = false;
        try (TestPipeline next = new TestPipeline(traffic).state(state).start()) {
            assertFinishes(next);
        }
    }

    /** A rebalance may replace the revived tasks before they have opened their stores. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInstanceThatIsLeftRunningGoesOn(boolean isRebalanced) throws InterruptedException {
        timeOutACommit(isRebalanced);
        isCutOff = false;
        assertFinishes(cutOff);
    }

    private void assertFinishes(TestPipeline instance) {
        traffic.send(0, STORY.events().subList(300, 600));
        traffic.watermark(STORY.endMs());
        instance.awaitRecords("watermark", 1);
        assertThat(traffic.awaitReports(9)).isEqualTo(STORY.reports());
    }
}
