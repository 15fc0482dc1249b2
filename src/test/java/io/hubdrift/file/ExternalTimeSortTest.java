package io.hubdrift.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.event.json.SerializedMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ExternalTimeSortTest {
    @Property(seed = "1", tries = 40)
    void itIsAStableSortHoweverOftenItSpills(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20_000) int runBytes)
            throws IOException {
        Random random = new Random(seed);
        List<SerializedMessage> given = new ArrayList<>();
        List<SerializedMessage> sorted = new ArrayList<>();
        try (ExternalTimeSort sort = new ExternalTimeSort(runBytes)) {
            for (int i = random.nextInt(200); i > 0; i--) {
                given.add(new SerializedMessage(random.nextInt(20) - 10, random.nextBoolean(), new byte[i]));
                sort.add(given.get(given.size() - 1));
            }
            sort.forEach(sorted::add);
        }

        given.sort(Comparator.comparingLong(SerializedMessage::timeMs));
        assertThat(sorted.stream().map(ExternalTimeSortTest::describe))
                .isEqualTo(given.stream().map(ExternalTimeSortTest::describe).toList());
    }

    @Example
    void messagesLargerThanAnyBufferComeBackWhole() throws IOException {
        Random random = new Random(1);
        byte[][] given = new byte[12][];
        List<byte[]> sorted = new ArrayList<>();
        try (ExternalTimeSort sort = new ExternalTimeSort(1 << 20)) {
            for (int time = given.length - 1; time >= 0; time--) {
                given[time] = new byte[1 << (2 * time)];
                random.nextBytes(given[time]);
                sort.add(new SerializedMessage(time, false, given[time]));
            }
            sort.forEach(message -> sorted.add(message.json()));
        }

        assertThat(Arrays.deepEquals(sorted.toArray(), given)).isTrue();
    }

    private static String describe(SerializedMessage message) {
        return message.timeMs() + " " + message.isWatermark() + " " + message.json().length;
    }
}
