package io.hubdrift.event.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IsoTimesTest {
    @Test
    void everyTimeOfTheYears1To9999IsWrittenAsJavaWritesIt() {
        new Random(1)
                .longs(10_000, -62_135_596_800_000L, 253_402_300_800_000L)
                .flatMap(ms -> LongStream.of(ms, ms / 10 * 10, ms / 1000 * 1000, ms / 86_400_000 * 86_400_000))
                .forEach(ms -> assertThat(IsoTimes.format(ms))
                        .isEqualTo(Instant.ofEpochMilli(ms).toString()));
    }
}
