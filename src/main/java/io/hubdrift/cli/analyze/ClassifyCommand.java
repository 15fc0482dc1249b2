package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.kernel.KernelMatrix;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.TuDataset;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.result.ClassificationResult;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.KernelOptions;
import io.hubdrift.setting.report.SeedOption;
import io.hubdrift.setting.report.StepOptions;
import io.hubdrift.window.TimeSteps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hubdrift analyze classify}, which measures how well graphs can be told apart by their class. */
@Command(name = "classify", description = "Learn to tell kinds of graph apart, and say how often that is right.")
@HelpLead(
        examples = {"analyze classify events.csv --window 1d --incidents 2024-01-02,2024-01-06,2024-01-10"},
        flags = {"--incidents", "--window", "--match", "--output"})
final class ClassifyCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", description = "A file of events, with --incidents; or a folder in the TU format.")
    private Path path;

    @Option(
            names = "--incidents",
            paramLabel = "TIME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "A time in each window that was an incident. The other windows are ordinary.")
    private List<String> incidents = List.of();

    @Mixin
    private StepOptions windows;

    @Mixin
    private OutputOptions output;

    @Mixin
    private KernelOptions kernel;

    @Mixin
    private SeedOption seed;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        output.print(Files.isDirectory(path) ? ofFolder() : ofWindows(), terminal());
    }

    private ClassificationResult ofFolder() {
        TuDataset folder = TuDataset.read(path);
        return ClassificationResult.of(
                folder.classes(),
                () -> KernelMatrix.byLabels(folder.graphs(), kernel.threads()),
                seed.value(),
                kernel.threads());
    }

    private ClassificationResult ofWindows() {
        if (incidents.isEmpty()) {
            throw new BadInputException("give --incidents with a file of events, or a folder in the TU format");
        }
        TimeSteps steps = windows.steps(files.time());
        Map<Long, Snapshot> snapshots =
                files.readIntoMemory(path, terminal()).requireOneGraph().steps(steps);
        Set<Long> marked = new HashSet<>();
        for (String time : incidents) {
            long window = steps.indexOf(EventOptions.timeMs("--incidents", time, files.time()));
            if (!snapshots.containsKey(window)) {
                throw new BadInputException("--incidents: the window of " + time + " has no ties");
            }
            marked.add(window);
        }
        List<String> classes = snapshots.keySet().stream()
                .map(window -> marked.contains(window) ? "incident" : "ordinary")
                .toList();
        return ClassificationResult.of(
                classes, () -> kernel.matrix(List.copyOf(snapshots.values())), seed.value(), kernel.threads());
    }
}
