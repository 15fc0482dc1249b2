package io.hubdrift.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hubdrift.base.BadInputException;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeListFileTest {
    @TempDir
    Path folder;

    @Test
    void twoFilesReadSideBySideKeepTheirOrder() throws IOException {
        List<Snapshot> both =
                EdgeListFile.readBoth(file("one", "a b\n"), file("two", "c d\nd e\n"), FileSettings.AUTO, note -> {});

        assertThat(both).map(Snapshot::ids).containsExactly(List.of("a", "b"), List.of("c", "d", "e"));
    }

    @Test
    void theFirstFilesFaultIsToldEvenIfTheSecondFailsSooner() throws IOException {
        Path slow = file("slow", "a b 1\n".repeat(100_000) + "a b -1\n");

        assertThatThrownBy(() -> EdgeListFile.readBoth(slow, folder.resolve("missing"), FileSettings.AUTO, note -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("100001");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
