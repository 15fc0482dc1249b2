package io.hubdrift.cli.lab;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.lab.evaluate.LinkTrial;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.SeedOption;
import io.hubdrift.setting.report.StepOptions;
import io.hubdrift.window.TimeSteps;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift evaluate links}, which scores the methods of link prediction on a file of events. */
@Command(
        name = "links",
        description = "Foresee each window's new ties from its past, and count how often each method is right.")
@HelpLead(
        examples = {"evaluate links papers.csv --window 1y"},
        flags = {"--window", "--tests", "--history", "--output"})
final class EvaluateLinksCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "Events. With several graphs, CrossQuery is measured too.")
    private Path file;

    @Option(
            names = "--tests",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "How many of the last windows to foresee. Default: 10.")
    private int tests = 10;

    @Option(
            names = "--history",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "How many windows the past has. Default: all.")
    private int history;

    @Option(
            names = "--k",
            paramLabel = "N",
            converter = Converters.Positive.class,
            description = "For the precision over the whole graph. Default: 100.")
    private int k = 100;

    @Mixin
    private StepOptions windows;

    @Mixin
    private SeedOption seed;

    @Mixin
    private OutputOptions output;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        TimeSteps steps = windows.steps(files.time());
        output.print(
                new LinkTrial(tests, history, k, seed.value())
                        .run(
                                files.readIntoMemory(file, terminal()),
                                steps,
                                done -> terminal().progress("Foreseeing", done)),
                terminal());
    }
}
