package io.hubdrift.service;

import static org.awaitility.Awaitility.await;

import io.hubdrift.client.TopicReader;
import io.hubdrift.testing.BrokerProcess;
import io.hubdrift.testing.EventScenario;
import io.hubdrift.testing.TestTopics;
import java.time.Duration;
import java.util.Collections;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class BrokerRestartTest {
    @Test
    void aTransactionThatWasOpenAtACrashIsAbortedInEveryPartition() {
        try (BrokerProcess broker = new BrokerProcess();
                TestTopics traffic = new TestTopics(broker.cluster(), 20)) {
            for (int round = 1; round <= Integer.getInteger("hubdrift.restarts", 2); round++) {
                KafkaProducer<byte[], byte[]> crashed = traffic.transaction(Duration.ofSeconds(2));
                for (int partition = 0; partition < 20; partition++) {
                    crashed.send(traffic.record(partition, EventScenario.tie("a", "b", 0)));
                }
                crashed.flush();
                broker.stop("KILL");
                crashed.close(Duration.ZERO);
                broker.start();

                traffic.spread(Collections.nCopies(20, EventScenario.tie("c", "d", 0)));
                int committed = 20 * round;
                await("round " + round).atMost(Duration.ofSeconds(40)).until(() -> {
                    try (TopicReader reader =
                            new TopicReader(broker.cluster(), traffic.topics().firstEdges())) {
                        return reader.readToEnd().size() == committed;
                    }
                });
            }
        }
    }
}
