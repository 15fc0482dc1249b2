package io.hubdrift.rank;

import io.hubdrift.graph.Adjacency;
import io.hubdrift.graph.Digraph;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.exact.KernelPlan;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.rank.path.GraphPairWithLengths;
import io.hubdrift.rank.score.Direction;
import io.hubdrift.rank.score.Ranking;
import io.hubdrift.rank.score.Rankings;
import io.hubdrift.testing.Checkout;
import io.hubdrift.testing.JavaProcess;
import io.hubdrift.testing.PublicData;
import io.hubdrift.testing.TestBroker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The whole ranking, in three directions, beside plain betweenness on both snapshots by igraph and JGraphT. Reading the
 * graphs is not timed. An argument is a pattern for the names of the rows to run.
 */
public final class RankingBenchmark {
    /** JGraphT would take minutes beyond this many nodes times ties. */
    private static final double MAX_JGRAPHT_WORK = 5e7;

    private static final int MIN_NODES_TO_SAMPLE = 10_000;
    private static final String WHOLE_COMMAND_PAIR = "dblp-2010s";
    private static final int SEEDS = 5;

    private final String name;
    private final Distance distance;
    private final Snapshot before;
    private final Snapshot after;
    private final SnapshotPair pair;

    private record Run(double seconds, int peakMiB, double checksum) {
        static Run of(String output) {
            String[] words = output.strip().split(" ");
            if (words.length != 3) {
                throw new AssertionError(output);
            }
            return new Run(Double.parseDouble(words[0]), Integer.parseInt(words[1]), Double.parseDouble(words[2]));
        }

        Run checkedAgainst(double expected) {
            if (Math.abs(checksum - expected) > 1e-10 * Math.abs(expected)) {
                throw new AssertionError("the result sums to " + checksum + ", not " + expected);
            }
            return this;
        }

        @Override
        public String toString() {
            return String.format("%.3f s %d MiB", seconds, peakMiB);
        }
    }

    private RankingBenchmark(String row) {
        name = row.split("/")[0];
        distance = row.contains("/") ? Distance.INVERSE : Distance.HOPS;
        before = BenchmarkPairs.load(name, false);
        after = BenchmarkPairs.load(name, true);
        pair = new SnapshotPair(before, after);
    }

    public static void main(String[] args) throws IOException {
        List<String> rows = new ArrayList<>(BenchmarkPairs.GENERATED);
        if (Files.exists(PublicData.folder())) {
            rows.addAll(0, BenchmarkPairs.REAL);
            rows.addAll(BenchmarkPairs.DIRECTED);
            rows.addAll(List.of("dblp-topics/inverse", "dblp-2000s/inverse"));
        }
        List<double[]> ratios = new ArrayList<>();
        for (String row : rows.stream()
                .filter(row -> args.length == 0 || row.matches(args[0]))
                .toList()) {
            double[] ratio = new RankingBenchmark(row).run();
            if (BenchmarkPairs.REAL.contains(row)) {
                ratios.add(ratio);
            }
        }
        for (int threads : new int[] {1, 2}) {
            ratios.stream()
                    .mapToDouble(ratio -> Math.log(ratio[threads - 1]))
                    .average()
                    .ifPresent(mean -> System.out.printf(
                            "Geometric mean over the real pairs, on %d: %.1f times igraph%n", threads, Math.exp(mean)));
        }
    }

    /** Gives how many times as fast as igraph one thread is, and two. */
    private double[] run() throws IOException {
        GraphPairWithLengths graphPair = GraphPairWithLengths.of(pair, distance);
        Rankings exact = rank(BetweennessMode.EXACT, 1);
        BetweennessVerifier.check(graphPair, exact);
        KernelPlan plan = KernelPlan.within(graphPair, Double.POSITIVE_INFINITY).orElseThrow();
        System.out.printf(
                "%s by %s: %,d nodes, %s, estimated at %.2f s%n",
                name, distance, pair.nodeCount(), plan.kernelType(), plan.seconds());

        Run igraph = igraph();
        System.out.println("  igraph     " + igraph);
        if (graphPair.isHops()
                && !pair.isDirected()
                && (double) pair.nodeCount()
                                * (before.ties().tieCount() + after.ties().tieCount())
                        <= MAX_JGRAPHT_WORK) {
            System.out.println("  JGraphT    " + java("jgrapht").checkedAgainst(igraph.checksum()));
        }
        Run one = java(distance.name(), "EXACT", "1").checkedAgainst(RankingBenchmarkProcess.checksum(exact));
        System.out.printf("  1 thread   %s, %.1f times igraph%n", one, igraph.seconds() / one.seconds());
        Run two = java(distance.name(), "EXACT", "2").checkedAgainst(RankingBenchmarkProcess.checksum(exact));
        System.out.printf("  2 threads  %s, %.1f times igraph%n", two, igraph.seconds() / two.seconds());
        if (name.equals(WHOLE_COMMAND_PAIR) && graphPair.isHops()) {
            double whole = wholeCommandSeconds();
            System.out.printf(
                    "  compare    %.2f s from start to exit, %.1f times igraph%n", whole, igraph.seconds() / whole);
        }
        if (graphPair.isHops() && (pair.isDirected() || pair.nodeCount() >= MIN_NODES_TO_SAMPLE)) {
            sample(exact, igraph);
        }
        return new double[] {igraph.seconds() / one.seconds(), igraph.seconds() / two.seconds()};
    }

    /** The median of three. The first also builds the jar, if it must. */
    private double wholeCommandSeconds() throws IOException {
        Path files = PublicData.folder().resolve("pairs/" + name);
        double[] seconds = new double[3];
        for (int round = 0; round < seconds.length; round++) {
            seconds[round] = Checkout.OURS
                    .run("2g", "compare", files + ".before.tsv", files + ".after.tsv", "--betweenness=exact")
                    .seconds();
        }
        Arrays.sort(seconds);
        return seconds[1];
    }

    private void sample(Rankings exact, Run igraph) {
        List<Rankings> seeded = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> rank(BetweennessMode.SAMPLED, seed))
                .toList();
        Run run = java(distance.name(), "SAMPLED", "2").checkedAgainst(RankingBenchmarkProcess.checksum(seeded.get(0)));
        System.out.printf(
                "  sampled    %s, %.1f times igraph, %,d samples%n",
                run, igraph.seconds() / run.seconds(), seeded.get(0).samples());
        for (Direction direction : Direction.values()) {
            Ranking truth = exact.in(direction);
            List<Ranking> estimates =
                    seeded.stream().map(rankings -> rankings.in(direction)).toList();
            long held = estimates.stream()
                    .mapToLong(estimate -> IntStream.of(truth.top(100))
                            .filter(node -> estimate.scoreLow(node) <= truth.score(node)
                                    && truth.score(node) <= estimate.scoreHigh(node))
                            .count())
                    .sum();
            System.out.printf(
                    "    %-8s by seed: of the top 100 %s, of the top 20 %s; intervals hold %d%%%n",
                    direction, shared(truth, estimates, 100), shared(truth, estimates, 20), held / SEEDS);
        }
    }

    private static List<Long> shared(Ranking truth, List<Ranking> estimates, int top) {
        List<Integer> best = IntStream.of(truth.top(top)).boxed().toList();
        return estimates.stream()
                .map(estimate ->
                        IntStream.of(estimate.top(top)).filter(best::contains).count())
                .toList();
    }

    private Rankings rank(BetweennessMode betweenness, long seed) {
        return DiffRank.rank(
                pair,
                RankingBenchmarkProcess.settings(distance, betweenness, seed, 2),
                pair.nodeCount(), // Each node gets an interval. The sample is the same as for the top 100.
                done -> {});
    }

    private Run java(String... args) {
        List<String> all = new ArrayList<>(List.of(name));
        all.addAll(List.of(args));
        try (JavaProcess process = new JavaProcess(List.of("-Xmx512m"), RankingBenchmarkProcess.class, all)) {
            process.waitFor();
            return Run.of(process.log());
        }
    }

    private Run igraph() throws IOException {
        Path folder = TestBroker.scratchFolder();
        Process python = new ProcessBuilder(
                        System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                        "src/test/resources/igraph_betweenness.py",
                        write(before.arcs(), folder.resolve("before")),
                        write(after.arcs(), folder.resolve("after")),
                        distance.name(),
                        before.kind().name())
                .redirectErrorStream(true)
                .start();
        return Run.of(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    private static String write(Digraph graph, Path file) throws IOException {
        Adjacency ties = graph.out();
        List<String> lines = new ArrayList<>();
        for (int node = 0; node < ties.nodeCount(); node++) {
            for (int arc = ties.firstArc(node);
                    arc < ties.endArc(node) && (graph.isDirected() || ties.target(arc) < node);
                    arc++) {
                lines.add(node + " " + ties.target(arc) + " " + 1 / ties.weight(arc));
            }
        }
        return Files.write(file, lines).toString();
    }
}
