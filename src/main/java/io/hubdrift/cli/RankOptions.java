package io.hubdrift.cli;

import io.hubdrift.analysis.Scoring;
import io.hubdrift.analysis.centrality.Centrality;
import io.hubdrift.event.BadInputException;
import io.hubdrift.rank.Betweenness;
import io.hubdrift.rank.Distance;
import io.hubdrift.rank.RankSettings;
import io.hubdrift.report.Reporter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to rank. */
final class RankOptions {
    private static final int USUAL_TOP = 20;

    /** A report must fit in one Kafka record. */
    private static final int MAX_TOP_IN_A_STREAM = 1000;

    @Option(
            names = "--top",
            paramLabel = "N",
            converter = Top.class,
            description = "Hubs to list in each direction: 20, or 5 in the demo. compare also takes 'all'.")
    private @Nullable Integer top;

    @Option(
            names = "--ties",
            paramLabel = "N",
            converter = Ties.class,
            description = "Of a hub's gained, lost and kept ties, how many to name: 5, or 15 in the demo.")
    private @Nullable Integer ties;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            converter = Method.class,
            description = "diffrank (default), or the difference in a centrality, such as pagerank or degree.")
    private String method = Scoring.DIFFRANK;

    @Option(
            names = "--lambda",
            paramLabel = "0..1",
            converter = Lambda.class,
            description =
                    "From 0, for changed shortest paths alone, to 1, for changed ties alone; or auto. Default: 0.75.")
    private OptionalDouble lambda = OptionalDouble.of(RankSettings.USUAL_LAMBDA);

    @Option(
            names = "--distance",
            paramLabel = "NAME",
            defaultValue = "hops",
            description = "The length of a tie: hops (default), inverse, one-minus or neg-log.")
    private Distance distance;

    @Option(
            names = "--betweenness",
            paramLabel = "NAME",
            description = "exact, sampled, or auto (default): exact if it takes a few seconds.")
    private Betweenness betweenness = Betweenness.AUTO;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Samples.class,
            description = "The most pairs of nodes to draw when sampling. Default: 100000.")
    private int samples = RankSettings.USUAL_MAX_SAMPLES;

    @Mixin
    private SeedOption seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Few.class,
            description = "Threads for one ranking. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int top() {
        return top == null ? USUAL_TOP : top;
    }

    RankSettings settings() {
        return new RankSettings(
                lambda.orElse(RankSettings.USUAL_LAMBDA), distance, betweenness, samples, seed.value(), threads);
    }

    Scoring scoring() {
        Centrality difference =
                method.equals(Scoring.DIFFRANK) ? null : Centrality.valueOf(method.toUpperCase(Locale.ROOT));
        return new Scoring(settings(), difference, lambda.isEmpty());
    }

    Reporter reporter() {
        return reporter(USUAL_TOP, Reporter.USUAL_TIES_PER_HUB);
    }

    Reporter streamReporter() {
        return streamReporter(USUAL_TOP, Reporter.USUAL_TIES_PER_HUB);
    }

    Reporter streamReporter(int defaultTop, int defaultTies) {
        if (top != null && top > MAX_TOP_IN_A_STREAM) {
            throw new BadInputException("--top is at most " + MAX_TOP_IN_A_STREAM
                    + " here, as a report must fit in one Kafka record; only compare takes more, or 'all'");
        }
        return reporter(defaultTop, defaultTies);
    }

    private Reporter reporter(int defaultTop, int defaultTies) {
        return new Reporter(scoring(), top == null ? defaultTop : top, ties == null ? defaultTies : ties);
    }

    /** As many as a drawing can name. */
    static final class Ties implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Converters.whole(text, 0, 100);
        }
    }

    /** A count, or "all". */
    static final class Top implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return text.equalsIgnoreCase("all") ? Integer.MAX_VALUE : Converters.whole(text, 1, 1_000_000_000);
        }
    }

    /** DiffRank, or a centrality. */
    static final class Method implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            return Converters.oneOf(
                            text,
                            Stream.concat(Stream.of(Scoring.DIFFRANK), Stream.of(Centrality.values()))
                                    .toList())
                    .toString();
        }
    }

    /** From 0 to 1, or nothing for "auto". */
    static final class Lambda implements ITypeConverter<OptionalDouble> {
        @Override
        public OptionalDouble convert(String text) {
            return text.equalsIgnoreCase("auto") ? OptionalDouble.empty() : OptionalDouble.of(Converters.upTo(text, 1));
        }
    }

    /** Enough for every lane to say something. */
    static final class Samples implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return Converters.whole(text, RankSettings.MIN_SAMPLES, 100_000_000);
        }
    }
}
