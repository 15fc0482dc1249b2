package io.hubdrift.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;

/** Seeded files of events in daily windows, for {@link CommandBenchmark}. */
final class EventFiles {
    static final long FIRST_DAY_SECONDS = 1_704_067_200;
    static final long DAY_SECONDS = 86_400;

    private EventFiles() {}

    /** Each graph has 40 nodes, and 50 events a day. */
    static Path smallGraphs(Path folder, int graphs, int days) throws IOException {
        Path file = folder.resolve(graphs + "-graphs.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("graph,source,target,timestamp\n");
            for (int event = 0; event < 50 * days * graphs; event++) {
                int source = random.nextInt(40);
                out.write("g" + event % graphs + ",p" + source + ",p" + (source + 1 + random.nextInt(39)) % 40 + ","
                        + (FIRST_DAY_SECONDS + event / graphs * DAY_SECONDS / 50) + "\n");
            }
        }
        return file;
    }

    /** Two million events over ten days, among 50,000 nodes whose activity follows Zipf's law with exponent 0.8. */
    static Path skewed(Path folder) throws IOException {
        Path file = folder.resolve("skewed.csv");
        ZipfDistribution nodes = new ZipfDistribution(new Well19937c(1), 50_000, 0.8);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("source,target,timestamp\n");
            for (long event = 0; event < 2_000_000; event++) {
                out.write("p" + nodes.sample() + ",p" + nodes.sample() + ","
                        + (FIRST_DAY_SECONDS + event * DAY_SECONDS / 200_000) + "\n");
            }
        }
        return file;
    }
}
