package io.hubdrift.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SortedIntsTest {
    @Test
    void findsWhatALinearSearchFindsInEveryPartOfAnArray() {
        int[] values = {0, 1, 3, 4, 8, 9, 10, 15, 16, Integer.MAX_VALUE - 1, Integer.MAX_VALUE};
        for (int from = 0; from <= values.length; from++) {
            for (int to = from; to <= values.length; to++) {
                for (int value : IntStream.concat(IntStream.range(0, 18), IntStream.of(values))
                        .toArray()) {
                    assertThat(SortedInts.contains(values, from, to, value))
                            .as("%d from %d to %d", value, from, to)
                            .isEqualTo(Arrays.stream(values, from, to).anyMatch(each -> each == value));
                }
            }
        }
    }
}
