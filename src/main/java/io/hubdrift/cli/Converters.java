package io.hubdrift.cli;

import io.hubdrift.analysis.centrality.Centrality;
import io.hubdrift.analysis.community.CommunityMethod;
import io.hubdrift.analysis.community.Spectral;
import io.hubdrift.analysis.link.LinkMethod;
import io.hubdrift.delivery.WebhookFormat;
import io.hubdrift.event.DateOrder;
import io.hubdrift.event.EpochUnit;
import io.hubdrift.event.EventRules;
import io.hubdrift.event.Weights;
import io.hubdrift.file.DecimalMark;
import io.hubdrift.file.Delimiter;
import io.hubdrift.rank.Betweenness;
import io.hubdrift.rank.Distance;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of a setting into its value, and complains without naming Java types. */
final class Converters {
    private Converters() {}

    static <T> ITypeConverter<T> plainly(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    static void registerChoices(CommandLine line) {
        line.registerConverter(ZoneId.class, Converters::zone);
        register(line, Weights.class);
        register(line, WebhookFormat.class);
        register(line, Distance.class);
        register(line, EpochUnit.class);
        register(line, DateOrder.class);
        register(line, Delimiter.class);
        register(line, DecimalMark.class);
        register(line, OutputOptions.Format.class);
        register(line, Betweenness.class);
        register(line, Centrality.class);
        register(line, CommunityMethod.class);
        register(line, KernelOptions.Match.class);
        register(line, Spectral.Cut.class);
        register(line, LinkMethod.class);
        register(line, CrossRankCommand.Prior.class);
    }

    /** A whole number within bounds. */
    static int whole(String text, int min, int max) {
        long number = text.matches("-?\\d{1,18}") ? Long.parseLong(text) : Long.MIN_VALUE;
        if (number < min || number > max) {
            throw new TypeConversionException(
                    String.format(Locale.ROOT, "'%s' is not a whole number from %,d to %,d", text, min, max));
        }
        return (int) number;
    }

    /** A number from 0 to a bound. */
    static double upTo(String text, int max) {
        double number = EventRules.isNumber(text) ? Double.parseDouble(text) : -1;
        if (number < 0 || number > max) {
            throw new TypeConversionException("'" + text + "' is not a number from 0 to " + max);
        }
        return number;
    }

    private static ZoneId zone(String name) {
        String known = ZoneId.getAvailableZoneIds().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(name);
        try {
            return ZoneId.of(known);
        } catch (DateTimeException e) {
            throw new TypeConversionException(
                    "'" + name + "' is not a zone such as Europe/Copenhagen, UTC or +05:30; the nearest is "
                            + Suggestions.nearest(name, new TreeSet<>(ZoneId.getAvailableZoneIds())));
        }
    }

    /** The choice of this name, in any case, and in American spelling too. */
    static <T> T oneOf(String text, List<T> choices) {
        List<String> names = choices.stream()
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        int index =
                names.indexOf(text.toLowerCase(Locale.ROOT).replace("iz", "is").replace("bors", "bours"));
        if (index < 0) {
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", names));
        }
        return choices.get(index);
    }

    private static <E extends Enum<E>> void register(CommandLine line, Class<E> type) {
        line.registerConverter(type, text -> oneOf(text, List.of(type.getEnumConstants())));
    }

    /** From 0 to 1. */
    static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return upTo(text, 1);
        }
    }

    /** From 1 up. */
    static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1_000_000_000);
        }
    }

    /** Of partitions or threads. */
    static final class Few implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1024);
        }
    }

    /** A port, or 0 for any free one. */
    static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, 65_535);
        }
    }
}
