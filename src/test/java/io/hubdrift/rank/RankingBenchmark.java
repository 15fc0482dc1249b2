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
 * The whole ranking, in three directions, beside plain betweenness on both snapshots by graph-tool and igraph, and
 * sampling beside NetworKit's KADABRA. Reading the graphs is not timed. An argument is a pattern for the names of the
 * rows to run, and the variable PYTHON names a Python that has those three.
 */
public final class RankingBenchmark {
    private static final int MIN_NODES_TO_SAMPLE = 10_000;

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
            rows.add("dblp-topics/inverse");
        }
        for (String row : rows) {
            if (args.length == 0 || row.matches(args[0])) {
                new RankingBenchmark(row).run();
            }
        }
    }

    private void run() throws IOException {
        GraphPairWithLengths graphPair = GraphPairWithLengths.of(pair, distance);
        Rankings exact = rank(BetweennessMode.EXACT, 1);
        BetweennessVerifier.check(graphPair, exact);
        KernelPlan plan =
                KernelPlan.within(graphPair, Double.POSITIVE_INFINITY, 2).orElseThrow();
        System.out.printf(
                "%s by %s: %,d nodes, %s, estimated at %.2f s%n",
                name, distance, pair.nodeCount(), plan.kernelType(), plan.seconds());
        Run graphTool = peer("graph-tool");
        System.out.println("  graph-tool " + graphTool);
        Run igraph = peer("igraph");
        // On a grid, graph-tool's counts of paths overflow.
        System.out.printf(
                "  igraph     %s, with %.3g times its sum%n", igraph, igraph.checksum() / graphTool.checksum());
        Run one = java(distance.name(), "EXACT", "1").checkedAgainst(RankingBenchmarkProcess.checksum(exact));
        Run two = java(distance.name(), "EXACT", "2").checkedAgainst(RankingBenchmarkProcess.checksum(exact));
        System.out.printf(
                "  1 thread   %s%n  2 threads  %s, %.2f times one, %.1f times graph-tool, %.1f times igraph%n",
                one,
                two,
                one.seconds() / two.seconds(),
                graphTool.seconds() / two.seconds(),
                igraph.seconds() / two.seconds());
        if (BenchmarkPairs.REAL.contains(name) && graphPair.isHops()) {
            double whole = wholeCommandSeconds();
            System.out.printf(
                    "  compare    %.2f s from start to exit, %.2f times graph-tool%n",
                    whole, graphTool.seconds() / whole);
        }
        if (graphPair.isHops() && !name.equals("components") && pair.nodeCount() >= MIN_NODES_TO_SAMPLE) {
            sample(exact);
        }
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

    private void sample(Rankings exact) throws IOException {
        List<Rankings> seeded = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> rank(BetweennessMode.SAMPLED, seed))
                .toList();
        Run run = java(distance.name(), "SAMPLED", "2").checkedAgainst(RankingBenchmarkProcess.checksum(seeded.get(0)));
        double error = largestError(exact.in(Direction.BOTH), seeded.get(0).in(Direction.BOTH));
        System.out.printf(
                "  sampled    %s, %,d samples, error %.5f%n", run, seeded.get(0).samples(), error);
        if (!pair.isDirected()) {
            Run kadabra = peer("kadabra", Double.toString(error));
            System.out.printf(
                    "  KADABRA    %s, error %.5f; we are %.2f times as fast%n",
                    kadabra, kadabra.checksum(), kadabra.seconds() / run.seconds());
        }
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

    /** Of any node's differential betweenness, as a share of all the pairs. */
    private double largestError(Ranking truth, Ranking estimate) {
        return IntStream.range(0, pair.nodeCount())
                        .mapToDouble(node -> Math.abs(truth.deltaBetweenness(node) - estimate.deltaBetweenness(node)))
                        .max()
                        .orElseThrow()
                / pair.nodeCount()
                / (pair.nodeCount() - 1);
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

    private Run peer(String library, String... more) throws IOException {
        Path folder = TestBroker.scratchFolder();
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("PYTHON", "python3"),
                "src/test/resources/peer_betweenness.py",
                library,
                write(before.arcs(), folder.resolve("before")),
                write(after.arcs(), folder.resolve("after")),
                distance.name(),
                before.kind().name()));
        command.addAll(List.of(more));
        Process python = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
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
