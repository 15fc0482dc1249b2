package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.community.CommunityMethod;
import io.hubdrift.analysis.community.SpectralClustering;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.KnownGroupsFile;
import io.hubdrift.graph.NodePartition;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.result.CommunitiesResult;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.input.EdgeListOptions;
import io.hubdrift.setting.report.SeedOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift analyze communities}, which divides one graph into communities. */
@Command(
        name = "communities",
        description = "Divide an edge list into communities, and say how well each holds together.")
@HelpLead(
        examples = {"analyze communities ties.tsv --method spectral --groups 4"},
        flags = {"--method", "--groups", "--known-groups", "--output"})
final class CommunitiesCommand extends Subcommand {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "louvain (default), girvan-newman, spectral, spectral-modularity or mixture.")
    private CommunityMethod method = CommunityMethod.LOUVAIN;

    @Option(
            names = "--groups",
            paramLabel = "K",
            converter = Converters.Positive.class,
            description = "How many to look for. Default: by modularity; spectral and mixture take louvain's number.")
    private int groups;

    @Option(names = "--cut", paramLabel = "NAME", description = "For spectral: normalised (default) or ratio.")
    private SpectralClustering.Cut cut = SpectralClustering.Cut.NORMALISED;

    @Option(
            names = "--known-groups",
            paramLabel = "FILE",
            description = "Rows of a node and its group, to measure the agreement with.")
    private @Nullable Path known;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SeedOption seed;

    @Mixin
    private EdgeListOptions input;

    @Override
    public void run() {
        Snapshot graph = input.read(terminal());
        NodePartition truth = known == null ? null : KnownGroupsFile.read(known, graph);
        output.print(
                CommunitiesResult.of(graph, method.divide(graph.ties(), groups, cut, seed.value()), truth), terminal());
    }
}
