package io.hubdrift.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data sets, which are not part of the project. A test that asks for an absent one is skipped. */
public final class PublicData {
    private PublicData() {}

    public static Path folder() {
        return Path.of(System.getenv().getOrDefault("HUBDRIFT_DATA", "../shared/data"));
    }

    public static Path file(String name) {
        Path file = folder().resolve(name);
        assumeTrue(Files.exists(folder()), "HUBDRIFT_DATA does not name a folder of public data");
        assumeTrue(Files.exists(file), () -> "HUBDRIFT_DATA has no " + name);
        return file;
    }
}
