package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.analysis.link.LinkPredictor;
import io.hubdrift.analysis.link.NodeFeatures;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.OutputOptions;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.file.NumericTableFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.result.PredictionsResult;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.Suggestions;
import io.hubdrift.setting.input.EdgeListOptions;
import io.hubdrift.setting.report.SeedOption;
import io.hubdrift.setting.report.TopOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift predict}, which ranks the ties that a graph lacks. */
@Command(name = "predict", description = "Name the likeliest new ties of a graph, or of one node.")
@HelpGroup(HelpGroup.Heading.ANALYSIS_COMMANDS)
@HelpLead(
        examples = {"predict ties.tsv --node ada"},
        flags = {"--node", "--method", "--top", "--output"})
public final class PredictCommand extends Subcommand {
    @Option(names = "--node", paramLabel = "ID", description = "Only this node's likely partners.")
    private @Nullable String node;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "classifier (default), adamic-adar (default under 500 ties), common-neighbours,"
                    + " resource-allocation, preferential-attachment or factorisation.")
    private @Nullable LinkMethod method;

    @Option(
            names = "--features",
            paramLabel = "FILE",
            description = "Rows of a node and numbers that describe it, for the classifier.")
    private @Nullable Path features;

    @Mixin
    private TopOption top;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SeedOption seed;

    @Mixin
    private EdgeListOptions input;

    @Override
    public void run() {
        if (features != null && method != null && method != LinkMethod.CLASSIFIER) {
            throw new BadInputException("only --method classifier uses --features");
        }
        Snapshot graph = input.read(terminal());
        LinkMethod chosen =
                method != null ? method : features != null ? LinkMethod.CLASSIFIER : LinkMethod.bestFor(graph.ties());
        int source = node == null ? -1 : Suggestions.find("node", node, graph.ids());
        NodeFeatures known = features == null
                ? NodeFeatures.NONE
                : NodeFeatures.of(graph, NumericTableFile.read(features, FileSettings.AUTO, terminal()));
        LinkPredictor predictor = new LinkPredictor(graph.ties(), chosen, known, seed.value());
        output.print(
                PredictionsResult.of(
                        graph,
                        chosen,
                        source < 0 ? predictor.ofAll(top.value()) : predictor.of(source, top.value(), any -> true)),
                terminal());
    }
}
