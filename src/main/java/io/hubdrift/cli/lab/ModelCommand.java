package io.hubdrift.cli.lab;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Seeds;
import io.hubdrift.cli.common.Subcommand;
import io.hubdrift.lab.simulate.GeneratedGraph;
import io.hubdrift.lab.simulate.GeneratedPair;
import io.hubdrift.lab.simulate.ModularGrowth;
import io.hubdrift.lab.simulate.RandomGraphs;
import io.hubdrift.setting.Converters;
import io.hubdrift.setting.report.SeedOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code hubdrift simulate} commands that write a random graph as an edge list, and a changed copy too if they are
 * given a second file.
 */
abstract class ModelCommand extends Subcommand {
    private static final long MAX_TIES = 50_000_000;

    @Parameters(
            arity = "0..2",
            paramLabel = "FILE",
            description = "For the graph, and for its changed twin. Without any, the graph goes to stdout.")
    private List<Path> files = List.of();

    @Option(names = "--nodes", paramLabel = "N", converter = Converters.Positive.class, description = "Default: 100.")
    int nodes = 100;

    @Option(
            names = "--links",
            paramLabel = "N",
            converter = Converters.SmallCount.class,
            description = "Ties for each node. Default: 2.")
    int links = GeneratedPair.DEFAULT_LINKS;

    @Mixin
    SeedOption seed;

    abstract GeneratedPair pair();

    @Override
    public void run() {
        if (nodes <= Math.max(GeneratedPair.SEED_NODES, 2 * links) || (long) nodes * links > MAX_TIES) {
            throw new BadInputException("--nodes must be more than " + GeneratedPair.SEED_NODES
                    + " and more than twice --links, and the two multiplied at most 50,000,000");
        }
        GeneratedPair pair = pair();
        if (files.isEmpty()) {
            terminal().print(text(pair.before()));
        }
        for (int i = 0; i < files.size(); i++) {
            terminal().save(files.get(i), text(i == 0 ? pair.before() : pair.after()));
        }
    }

    private static String text(GeneratedGraph graph) {
        StringBuilder lines = new StringBuilder();
        graph.forEach(
                (source, target) -> lines.append(GeneratedGraph.id(source) + "\t" + GeneratedGraph.id(target) + "\n"));
        return lines.toString();
    }

    /** The DiffRank paper's first model. */
    @Command(name = "random", description = "Two scale-free graphs that grow apart from the same five nodes.")
    static final class RandomPair extends ModelCommand {
        @Override
        GeneratedPair pair() {
            return GeneratedPair.random(nodes, links, seed.value());
        }
    }

    /** The DiffRank paper's second model. */
    @Command(name = "evolving", description = "Two scale-free graphs that grow as one, and then apart.")
    static final class Evolving extends ModelCommand {
        @Option(
                names = "--shared",
                paramLabel = "N",
                converter = Converters.Positive.class,
                description = "How many nodes come before they part. Default: half.")
        private @Nullable Integer shared;

        @Override
        GeneratedPair pair() {
            if (shared != null && (shared < GeneratedPair.SEED_NODES || shared > nodes)) {
                throw new BadInputException("--shared must be from " + GeneratedPair.SEED_NODES + " to --nodes");
            }
            return GeneratedPair.evolving(
                    nodes,
                    shared == null ? Math.max(GeneratedPair.SEED_NODES, nodes / 2) : shared,
                    links,
                    seed.value());
        }
    }

    /** A model of one graph, whose twin has some of its ties drawn anew. */
    abstract static class Redrawn extends ModelCommand {
        @Option(
                names = "--change",
                paramLabel = "0..1",
                converter = Converters.Share.class,
                description = "The share of ties that the twin draws anew. Default: 0.2.")
        private double change = 0.2;

        GeneratedPair redrawn(LongFunction<GeneratedGraph> model) {
            return GeneratedPair.redrawn(model, change, seed.value());
        }
    }

    /** The command for {@link RandomGraphs#erdosRenyi}. */
    @Command(name = "erdos-renyi", description = "A graph in which every tie is as likely.")
    static final class ErdosRenyi extends Redrawn {
        @Override
        GeneratedPair pair() {
            return redrawn(each -> RandomGraphs.erdosRenyi(nodes, nodes * links, each));
        }
    }

    /** The command for {@link RandomGraphs#kronecker}. */
    @Command(name = "kronecker", description = "A self-similar graph, with a dense core.")
    static final class Kronecker extends Redrawn {
        @Override
        GeneratedPair pair() {
            return redrawn(each -> RandomGraphs.kronecker(nodes, nodes * links, each));
        }
    }

    /** The command for {@link ModularGrowth}. */
    @Command(name = "modular", description = "A scale-free graph that grows one group after another.")
    static final class Modular extends Redrawn {
        @Option(
                names = "--groups",
                paramLabel = "N",
                converter = Converters.Positive.class,
                description = "About how many. Default: 4.")
        private int groups = 4;

        @Option(
                names = "--cohesion",
                paramLabel = "0..1",
                converter = Converters.Share.class,
                description = "The share of links that a new node makes within its group. Default: 0.9.")
        private double cohesion = 0.9;

        @Option(names = "--save-groups", paramLabel = "FILE", description = "For each node's group in the first graph.")
        private @Nullable Path groupsFile;

        @Override
        GeneratedPair pair() {
            if (groupsFile != null) {
                List<Integer> truth = grown(Seeds.of(seed.value(), 0)).groups();
                terminal()
                        .save(
                                groupsFile,
                                IntStream.range(0, nodes)
                                        .mapToObj(node -> GeneratedGraph.id(node) + "\t" + truth.get(node) + "\n")
                                        .collect(Collectors.joining()));
            }
            return redrawn(each -> grown(each).ties());
        }

        private ModularGrowth grown(long from) {
            return ModularGrowth.of(nodes, links, groups, cohesion, from);
        }
    }
}
