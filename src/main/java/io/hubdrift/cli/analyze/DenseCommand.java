package io.hubdrift.cli.analyze;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.result.DenseGroupsResult;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.input.EdgeListOptions;
import io.hubdrift.setting.report.TopOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift analyze dense}, which finds the densest groups of one graph. */
@Command(name = "dense", description = "Find the innermost core of an edge list, and its largest near-cliques.")
@HelpLead(
        examples = {"analyze dense ties.tsv"},
        flags = {"--density", "--top", "--output"})
final class DenseCommand extends Subcommand {
    @Option(
            names = "--density",
            paramLabel = "0..1",
            converter = Converters.Share.class,
            description = "The least share of its possible ties that a quasi-clique has. Default: 0.8.")
    private double density = 0.8;

    @Mixin
    private TopOption top;

    @Mixin
    private OutputOptions output;

    @Mixin
    private EdgeListOptions input;

    @Override
    public void run() {
        output.print(DenseGroupsResult.of(input.read(terminal()), density, top.value()), terminal());
    }
}
