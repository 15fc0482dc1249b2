package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.cross.ChangePrior;
import io.hubdrift.analysis.cross.CrossRank;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.result.GraphScoresResult;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.report.RankOptions;
import io.hubdrift.setting.report.StepOptions;
import io.hubdrift.setting.report.TopOption;
import io.hubdrift.window.InMemoryEvents;
import io.hubdrift.window.TimeSteps;
import java.time.Instant;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift crossrank}, which ranks the nodes of several graphs together. */
@Command(name = "crossrank", description = "Rank the nodes of related graphs, each graph in the light of the others.")
@HelpGroup(HelpGroup.Heading.ANALYSIS_COMMANDS)
@HelpLead(
        examples = {"crossrank events.csv", "crossrank events.csv --prior change --window 1w"},
        flags = {"--prior", "--window", "--since", "--graph-field", "--top", "--output"})
public final class CrossRankCommand extends Subcommand {
    /** The priors that a node can start with. */
    enum Prior {
        UNIFORM,
        CHANGE
    }

    @Option(
            names = "--prior",
            paramLabel = "NAME",
            description =
                    "uniform (default) ranks who matters. change ranks who is changing: in the last --window before"
                            + " --until, or in the time from --since, against as long a time before.")
    private Prior prior = Prior.UNIFORM;

    @Mixin
    private StepOptions windows;

    @Mixin
    private TopOption top;

    @Mixin
    private OutputOptions output;

    @Mixin
    private CrossOptions input;

    @Mixin
    private RankOptions rank;

    @Override
    public void run() {
        InMemoryEvents events = input.events(settings(), terminal());
        if (prior == Prior.UNIFORM) {
            CrossRank ranking = input.over(events, terminal());
            print(ranking, ranking.scores());
            return;
        }
        long[] bounds = bounds(events);
        CrossRank ranking = input.over(events.graphs(bounds[0], bounds[2]), terminal());
        terminal()
                .note("The change is from " + Instant.ofEpochMilli(bounds[1]) + " to " + Instant.ofEpochMilli(bounds[2])
                        + ", against the time from " + Instant.ofEpochMilli(bounds[0]) + ".");
        print(
                ranking,
                ranking.scores(new ChangePrior(
                        ranking.domains(),
                        events.graphs(bounds[0], bounds[1]),
                        events.graphs(bounds[1], bounds[2]),
                        rank.scoring())));
    }

    /** The start of the baseline, and the start and end of the window. */
    private long[] bounds(InMemoryEvents events) {
        if (events.timesMs().getCount() == 0) {
            throw new BadInputException("there are no events that tie anything");
        }
        TimeSteps steps = windows.steps(input.time());
        long endMs = input.untilMs()
                .orElse(steps.endMs(steps.indexOf(events.timesMs().getMax())));
        long last = steps.indexOf(endMs - 1);
        long startMs = input.sinceMs().orElse(steps.startMs(last));
        if (startMs >= endMs) {
            throw new BadInputException("--since must be before --until, and before the last event");
        }
        // Whole windows are counted, as months and years differ in length.
        long first = steps.indexOf(startMs);
        boolean isWhole = steps.startMs(first) == startMs
                && (steps.endMs(last) == endMs || input.sinceMs().isEmpty());
        return new long[] {isWhole ? steps.startMs(2 * first - last - 1) : 2 * startMs - endMs, startMs, endMs};
    }

    private void print(CrossRank ranking, double[][] scores) {
        output.print(
                new GraphScoresResult(IntStream.range(0, scores.length)
                        .mapToObj(domain -> GraphScoresResult.ScoredGraph.of(
                                ranking.domains(), domain, scores[domain], top.value()))
                        .toList()),
                terminal());
    }
}
