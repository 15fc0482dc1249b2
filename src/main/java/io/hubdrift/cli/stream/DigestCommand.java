package io.hubdrift.cli.stream;

import io.hubdrift.cli.common.HelpLead;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.history.digest.Digest;
import io.hubdrift.history.digest.DigestFormat;
import io.hubdrift.history.read.ApplicationHistory;
import io.hubdrift.history.read.GraphHistory;
import io.hubdrift.history.read.WindowFilter;
import io.hubdrift.history.sql.Database;
import io.hubdrift.setting.HelpGroup;
import io.hubdrift.setting.service.HistoryLocation;
import io.hubdrift.setting.service.HistoryPeriod;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hubdrift digest}, which sums up part of the history. It needs neither the service nor Kafka. */
@Command(
        name = "digest",
        description = {
            "Write a summary to forward: who joined, who drifts, what is unusual.",
            "It is of each graph's latest window, unless you give --from or --to."
        })
@HelpGroup(HelpGroup.Heading.SERVICE_COMMANDS)
@HelpLead(
        examples = {"digest --output html > week.html", "digest --history-url jdbc:sqlite:history.db --from 2026-03-01"
        },
        flags = {"--output", "--from", "--to", "--graph", "--history-url", "--data-dir"})
public final class DigestCommand extends Subcommand {
    @Option(names = "--output", paramLabel = "FORMAT", description = "markdown (default) or html.")
    private DigestFormat format = DigestFormat.MARKDOWN;

    @Option(names = "--graph", paramLabel = "NAME", description = "Only this graph.")
    private @Nullable String graph;

    @Mixin
    private HistoryPeriod period;

    @Mixin
    private HistoryLocation location;

    @Override
    public void run() {
        try (Database database = location.open()) {
            ApplicationHistory history = location.application(database);
            List<GraphHistory> graphs =
                    graph == null ? history.allGraphs() : List.of(HistoryLocation.graph(history, graph));
            WindowFilter windows = period.isGiven()
                    ? period.windows(history.zone())
                    : new WindowFilter(Long.MIN_VALUE, Long.MAX_VALUE, 1);
            terminal().print(format.write(Digest.of(history, graphs, windows)));
        }
    }
}
