package io.hubdrift.rank;

import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Our own entrant in {@link RankingBenchmark}, in a process of its own so that its peak memory is its own. It prints
 * the median seconds, the peak resident MiB, and a sum by which to check its result.
 */
public final class RankingBenchmarkProcess {
    static final int TOP = 100;

    /** It runs for at least this long to warm up, and as long again to be timed. */
    private static final double SECONDS = 3;

    private RankingBenchmarkProcess() {}

    /** The pair, the distance, the betweenness and the threads. */
    public static void main(String[] args) throws IOException {
        Snapshot before = BenchmarkPairs.load(args[0], false);
        Snapshot after = BenchmarkPairs.load(args[0], true);
        RankSettings settings =
                settings(Distance.valueOf(args[1]), BetweennessMode.valueOf(args[2]), 1, Integer.parseInt(args[3]));
        DoubleSupplier work = () -> checksum(DiffRank.rank(new SnapshotPair(before, after), settings, TOP, done -> {}));
        double[] result = new double[1];
        median(work, result);
        double seconds = median(work, result);
        String peak = Files.readString(Path.of("/proc/self/status")).replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1");
        System.out.println(seconds + " " + Long.parseLong(peak) / 1024 + " " + result[0]);
    }

    static RankSettings settings(Distance distance, BetweennessMode betweenness, long seed, int threads) {
        return new RankSettings(0.75, distance, betweenness, RankSettings.DEFAULT_MAX_SAMPLES, seed, threads);
    }

    static double checksum(Rankings rankings) {
        int hash = 0;
        for (Direction direction : Direction.values()) {
            Ranking ranking = rankings.in(direction);
            for (int node : ranking.top(TOP)) {
                hash = 31 * hash
                        + List.of(node, ranking.score(node), ranking.deltaBetweenness(node))
                                .hashCode();
            }
        }
        return hash;
    }

    private static double median(DoubleSupplier work, double[] result) {
        List<Double> seconds = new ArrayList<>();
        for (double spent = 0; spent < SECONDS; spent += seconds.get(seconds.size() - 1)) {
            long start = System.nanoTime();
            result[0] = work.getAsDouble();
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        Collections.sort(seconds);
        return seconds.get(seconds.size() / 2);
    }
}
