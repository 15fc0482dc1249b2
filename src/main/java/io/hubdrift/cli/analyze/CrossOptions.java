package io.hubdrift.cli.analyze;

import io.hubdrift.analysis.cross.CrossRank;
import io.hubdrift.analysis.cross.NetworkOfNetworks;
import io.hubdrift.base.BadInputException;
import io.hubdrift.cli.common.Terminal;
import io.hubdrift.client.InputTopicReader;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.EdgeListFile;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.SettingSources;
import io.hubdrift.setting.Suggestions;
import io.hubdrift.setting.input.EventOptions;
import io.hubdrift.setting.input.FileOptions;
import io.hubdrift.setting.service.KafkaOptions;
import io.hubdrift.setting.service.RegistryOptions;
import io.hubdrift.window.InMemoryEvents;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/**
 * The flags that {@code crossrank} and {@code crossquery} share: which graphs to take together, and how much they bear
 * on each other.
 */
final class CrossOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "EVENTS",
            description = "A file of events in several graphs. Without one, the input topic is read.")
    private @Nullable Path file;

    @Option(names = "--since", paramLabel = "TIME", description = "Leave out earlier events.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Leave out events at this time and later.")
    private @Nullable String until;

    @Option(
            names = "--main",
            paramLabel = "FILE",
            description = "An edge list of how related the graphs are. Default: by the nodes that they share.")
    private @Nullable Path main;

    @Option(
            names = "--c",
            paramLabel = "0..1",
            converter = Damping.class,
            description = "How far score spreads along ties. Default: 0.85.")
    private double c = CrossRank.DEFAULT_C;

    @Option(
            names = "--a",
            paramLabel = "N",
            converter = Coupling.class,
            description = "How much a node's scores in related graphs pull together. Default: 0.2.")
    private double a = CrossRank.DEFAULT_A;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private RegistryOptions registry;

    @Mixin
    private FileOptions files;

    TimeFormat time() {
        return files.time();
    }

    OptionalLong sinceMs() {
        return since == null ? OptionalLong.empty() : OptionalLong.of(EventOptions.timeMs("--since", since, time()));
    }

    OptionalLong untilMs() {
        return until == null ? OptionalLong.empty() : OptionalLong.of(EventOptions.timeMs("--until", until, time()));
    }

    InMemoryEvents events(SettingSources settings, Terminal terminal) {
        if (file != null) {
            return files.readIntoMemory(file, terminal);
        }
        var format = files.settings().format();
        InMemoryEvents held = new InMemoryEvents(format);
        long refused = InputTopicReader.read(
                kafka.clusterOrLocal(settings),
                kafka.edgesTopics(),
                format,
                registry.registry(settings),
                Clock.systemUTC(),
                held::add);
        terminal.note("Read " + held.timesMs().getCount() + " events from " + String.join(" and ", kafka.edgesTopics())
                + (refused == 0 ? "." : ", and passed over " + refused + " records that the service rejects."));
        return held;
    }

    /** Over the time that the user gave. */
    CrossRank over(InMemoryEvents events, Terminal terminal) {
        return over(events.graphs(sinceMs().orElse(Long.MIN_VALUE), untilMs().orElse(Long.MAX_VALUE)), terminal);
    }

    CrossRank over(SortedMap<String, Snapshot> graphs, Terminal terminal) {
        if (graphs.isEmpty()) {
            throw new BadInputException("there are no ties in that time; see --since and --until");
        }
        if (graphs.size() == 1) {
            terminal.note("There is only one graph. --graph-field says which field names an event's graph.");
        }
        Snapshot given = main == null ? null : EdgeListFile.read(main, FileSettings.AUTO, terminal);
        if (given != null) {
            given.ids().forEach(name -> Suggestions.find("graph", name, List.copyOf(graphs.keySet())));
        }
        return new CrossRank(new NetworkOfNetworks(graphs, given), c, a);
    }

    /** Parses {@code --c}. At 1, the prior would count for nothing. */
    static final class Damping implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double reach = Converters.upTo(text, 1);
            if (reach == 1) {
                throw new TypeConversionException("it must be below 1");
            }
            return reach;
        }
    }

    /** Parses {@code --a}. Beyond this, the copies of a node are as good as one. */
    static final class Coupling implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return Converters.upTo(text, 1000);
        }
    }
}
