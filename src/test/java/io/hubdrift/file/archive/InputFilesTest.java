package io.hubdrift.file.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.cli.Cli;
import io.hubdrift.file.FileRun;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFilesTest {
    @TempDir
    Path folder;

    private static final String FIRST = "source,target,time\nal,bo,2024-01-02\n";
    private static final String SECOND = "{\"source\":\"bo\",\"target\":\"cy\",\"timestamp\":\"2024-01-01\"}";
    private static final String BOTH = "bo>cy 2024-01-01; al>bo 2024-01-02";

    @Test
    void severalFilesAndAFolderAreReadAsOne() {
        Path first = FileRun.write(folder, "a.csv", FIRST);
        Path second = FileRun.write(folder, "2024/b.json", SECOND);
        for (String other : List.of("README.txt", "nodes.csv", ".DS_Store", "_SUCCESS")) {
            FileRun.write(folder, other, "not ties");
        }

        assertThat(FileRun.events(Cli.run("send", "--dry-run", first, second))).isEqualTo(BOTH);
        assertThat(FileRun.events(FileRun.send(folder, ""))).isEqualTo(BOTH);
        assertThat(FileRun.send(folder, "").err()).contains("passed over README.txt, nodes.csv");
        assertThat(FileRun.events(FileRun.send(folder, "--include=*.json"))).isEqualTo("bo>cy 2024-01-01");
        assertThat(Cli.run("send", "--dry-run", first, first).refusal()).contains("given twice");
    }

    @Test
    void aBadFileInAnArchiveIsNamedAndStopsEverything() throws IOException {
        Path good = zip(
                "good.zip",
                Map.of("../a.csv", FIRST.getBytes(UTF_8), "b", SECOND.getBytes(UTF_8), "__MACOSX/._b", new byte[9]));
        Path bad = zip(
                "bad.zip",
                Map.of(
                        "good.zip",
                        Files.readAllBytes(good),
                        "z.csv",
                        "al,bo,2024-01-01\nbo,,2024-01-01".getBytes(UTF_8)));

        assertThat(FileRun.events(FileRun.send(good, ""))).isEqualTo(BOTH);
        assertThat(FileRun.send(bad, "").refusal()).contains("bad.zip: z.csv: line 2: the target is empty");
        assertThat(FileRun.events(FileRun.send(bad, "--include=*.zip,a.csv,b"))).isEqualTo(BOTH);
    }

    @Test
    void whatUnpacksPastTheLimitIsRefused() throws IOException {
        byte[] large = (FIRST + "\n".repeat(3 << 20)).getBytes(UTF_8);
        Path gzip = folder.resolve("large.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write(large);
        }

        for (Path file : List.of(gzip, zip("large.zip", Map.of("a.csv", large)))) {
            assertThat(FileRun.send(file, "--max-unpacked-mib=2").refusal())
                    .contains("more than 2 MiB; --max-unpacked-mib");
            assertThat(FileRun.events(FileRun.send(file, "--max-unpacked-mib=4")))
                    .isEqualTo("al>bo 2024-01-02");
        }
    }

    @Test
    void archivesInArchivesHaveALimit() throws IOException {
        Path file = FileRun.write(folder, "0", FIRST);
        for (int depth = 1; depth <= 5; depth++) {
            file = zip(depth + ".zip", Map.of("inner", Files.readAllBytes(file)));
        }

        assertThat(FileRun.send(file, "").refusal()).contains("packed more than 4 deep");
    }

    private Path zip(String name, Map<String, byte[]> entries) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return folder.resolve(name);
    }
}
