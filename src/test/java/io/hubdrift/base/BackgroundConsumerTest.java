package io.hubdrift.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundConsumerTest {
    @Test
    void itemsArriveInOrderAcrossManyBatches() {
        List<Integer> given = IntStream.range(0, 10_000).boxed().toList();
        List<Integer> taken = new ArrayList<>();
        try (BackgroundConsumer<Integer> consumer = new BackgroundConsumer<>("test", item -> 1000, taken::add)) {
            given.forEach(consumer);
            consumer.finish();
        }

        assertThat(taken).isEqualTo(given);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100_000})
    void theConsumersFailureReachesTheProducerWhetherOrNotTheQueueFills(int items) {
        BadInputException failure = new BadInputException("the disk is full");
        try (BackgroundConsumer<Integer> consumer = new BackgroundConsumer<>("test", item -> 1000, item -> {
            throw failure;
        })) {
            assertThatThrownBy(() -> {
                        IntStream.range(0, items).boxed().forEach(consumer);
                        consumer.finish();
                    })
                    .isSameAs(failure);
        }
    }
}
