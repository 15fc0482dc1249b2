package io.hubdrift.report;

import io.hubdrift.analysis.Scoring;
import io.hubdrift.file.EdgeList;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.rank.path.Distance;
import io.hubdrift.testing.PublicData;
import io.hubdrift.testing.Stopwatch;
import java.util.Arrays;

/** What similarity, communities, roles and likely next partners add to a report on dblp-2010s. */
public final class ExplanationBenchmark {
    private static final int ROUNDS = 7;

    private ExplanationBenchmark() {}

    public static void main(String[] args) {
        Snapshot before = read("before");
        Snapshot after = read("after");
        var subject = new Reporter.Subject("g", Report.Extent.TIMELESS, Report.Extent.TIMELESS, false);
        Scoring scoring = Scoring.diffRank(new RankSettings(0.75, Distance.HOPS, 2));
        Reporter plain = new Reporter(scoring, new Detail(20, 5, false, 0));
        Reporter full = new Reporter(scoring, Detail.USUAL);
        double[] without = new double[ROUNDS];
        double[] with = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            without[round] = Stopwatch.seconds(() -> plain.report(subject, before, after, done -> {}));
            with[round] = Stopwatch.seconds(() -> full.report(subject, before, after, done -> {}));
        }
        Arrays.sort(without);
        Arrays.sort(with);
        System.out.printf("%.2f s without, and %.2f s with%n", without[ROUNDS / 2], with[ROUNDS / 2]);
    }

    private static Snapshot read(String half) {
        return EdgeList.read(
                PublicData.folder().resolve("pairs/dblp-2010s." + half + ".tsv"), FileSettings.AUTO, note -> {});
    }
}
