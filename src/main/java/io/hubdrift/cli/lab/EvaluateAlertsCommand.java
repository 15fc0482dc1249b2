package io.hubdrift.cli.lab;

import io.hubdrift.alert.AlertSettings;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.lab.evaluate.alert.AlertScores;
import io.hubdrift.lab.evaluate.alert.AlertScoresText;
import io.hubdrift.lab.evaluate.alert.AlertTrial;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.AlertOptions;
import io.hubdrift.setting.report.RankOptions;
import io.hubdrift.setting.report.WindowOptions;
import io.hubdrift.window.InMemoryEvents;
import io.hubdrift.window.Windows;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift evaluate alerts}, which scores the alerts by planting changes in a file of events. */
@Command(
        name = "alerts",
        description = "Plant changes in a file of events, and count how many the alerts and simpler signals find."
                + " Also score rises and the core's alerts by what happened next.")
@HelpLead(
        examples = {"evaluate alerts messages.csv --window 1w"},
        flags = {"--window", "--seeds", "--alert-rate", "--output"})
final class EvaluateAlertsCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A git repository, or a file of events; - is stdin.")
    private Path file;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "How often to plant each change in each window. Default: 3.")
    private int seeds = 3;

    @Mixin
    private OutputOptions output;

    @Mixin
    private WindowOptions windowOptions;

    @Mixin
    private AlertOptions alerts;

    @Mixin
    private RankOptions rank;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        Windows windows = windowOptions.timeSettings(files.time()).windows();
        AlertSettings settings = alerts.settings();
        if (windows.isCumulative() || windows.lengthSteps() > 1) {
            throw new BadInputException(
                    "changes are planted in windows that do not overlap; leave out --step and --cumulative");
        }
        if (!settings.isOn()) {
            throw new BadInputException("--alert-memory 0 turns alerts off, which leaves nothing to evaluate");
        }
        InMemoryEvents events = files.readIntoMemory(file, terminal()).requireOneGraph();
        AlertScores scores = new AlertTrial(windows, rank.scoring(), settings, seeds)
                .run(
                        events.steps(windows.steps()),
                        events.largestEvents(windows.steps()),
                        done -> terminal().progress("Planting", done));
        terminal()
                .print(
                        switch (output.format()) {
                            case TABLE -> AlertScoresText.table(scores);
                            case JSON -> AlertScoresText.json(scores);
                            case CSV -> AlertScoresText.csv(scores);
                        });
    }
}
