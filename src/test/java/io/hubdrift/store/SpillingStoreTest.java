package io.hubdrift.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpillingStoreTest {
    @Test
    void itActsAsASortedMapWhateverIsOnDisk(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        NavigableMap<byte[], byte[]> expected = new TreeMap<>(Arrays::compareUnsigned);
        Path path = folder.resolve("spill");
        try (RandomAccessFile sameFile = new RandomAccessFile(path.toFile(), "rw");
                SpillingStore store = new SpillingStore(path, 1000)) {
            for (int i = 0; i < 5000; i++) {
                byte[] key = {(byte) (25 * random.nextInt(10))};
                byte[] value = new byte[random.nextInt(600)];
                random.nextBytes(value);
                boolean isDelete = random.nextBoolean();
                store.put(key, isDelete ? null : value);
                expected.compute(key, (same, old) -> isDelete ? null : value);

                List<byte[]> values = new ArrayList<>();
                store.scan(key, new byte[] {-1}, (each, stored) -> values.add(stored));
                assertThat(values)
                        .containsExactlyElementsOf(expected.tailMap(key).values());
            }

            assertThat(sameFile.length()).isBetween(1L, 100_000L);
            assertThat(path).doesNotExist();
        }
    }
}
