package io.hubdrift.setting.report;

import io.hubdrift.analysis.kernel.KernelMatrix;
import io.hubdrift.graph.LabelledGraph;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.setting.HelpGroup;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the random-walk kernel, which say how the nodes of two graphs are matched. */
@HelpGroup(HelpGroup.Heading.RANKING)
public final class KernelOptions {
    /** The ways to match the nodes of two graphs. */
    enum Match {
        IDS,
        SHAPE
    }

    @Option(
            names = "--match",
            paramLabel = "HOW",
            description = "ids (default): the same id is the same node. shape: any node is like any other.")
    private Match match = Match.IDS;

    @Mixin
    private ThreadsOption threads;

    public int threads() {
        return threads.value();
    }

    public KernelMatrix matrix(List<Snapshot> graphs) {
        return match == Match.IDS
                ? KernelMatrix.byIds(graphs, threads())
                : KernelMatrix.byLabels(
                        graphs.stream()
                                .map(graph -> LabelledGraph.of(graph.ties()))
                                .toList(),
                        threads());
    }
}
