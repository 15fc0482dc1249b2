package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.kernel.KernelMatrix;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.TuDataset;
import io.hubdrift.result.SimilarityResult;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.report.KernelOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hubdrift analyze similarity}, which prints the kernel matrix of some graphs. */
@Command(name = "similarity", description = "Say how alike every two of some graphs are, by the walks that they share.")
@HelpLead(
        examples = {"analyze similarity monday.tsv tuesday.tsv"},
        flags = {"--match", "--output"})
final class SimilarityCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Edge lists, or one folder in the TU format.")
    private List<Path> paths;

    @Mixin
    private OutputOptions output;

    @Mixin
    private KernelOptions kernel;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        boolean isFolder = paths.size() == 1 && Files.isDirectory(paths.get(0));
        KernelMatrix matrix = isFolder
                ? KernelMatrix.byLabels(TuDataset.read(paths.get(0)).graphs(), kernel.threads())
                : kernel.matrix(paths.stream()
                        .map(path -> EdgeListFile.read(path, files.settings(), terminal()))
                        .toList());
        List<String> names = IntStream.range(0, matrix.size())
                .mapToObj(i -> isFolder ? Integer.toString(i + 1) : paths.get(i).toString())
                .toList();
        output.print(SimilarityResult.of(names, matrix), terminal());
    }
}
