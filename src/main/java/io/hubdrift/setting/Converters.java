package io.hubdrift.setting;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.window.TimeSpan;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of a setting into its value, and complains without naming Java types. */
public final class Converters {
    private Converters() {}

    private static <T> ITypeConverter<T> plainly(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    /** Teaches a command, and those under it, the types of their settings. */
    public static void register(CommandLine line) {
        line.registerConverter(TimeSpan.class, plainly(TimeSpan::parse));
        line.registerConverter(ZoneId.class, Converters::zone);
        line.getCommandSpec().options().stream()
                .flatMap(option -> Stream.of(option.auxiliaryTypes()))
                .filter(Class::isEnum)
                .forEach(type -> register(line, type));
        line.getSubcommands().values().forEach(Converters::register);
    }

    /** A whole number within bounds. */
    public static int whole(String text, int min, int max) {
        long number = text.matches("-?\\d{1,18}") ? Long.parseLong(text) : Long.MIN_VALUE;
        if (number < min || number > max) {
            throw new TypeConversionException(
                    String.format(Locale.ROOT, "'%s' is not a whole number from %,d to %,d", text, min, max));
        }
        return (int) number;
    }

    /** A number from 0 to a bound. */
    public static double upTo(String text, int max) {
        double number = NumberSyntax.isNumber(text) ? Double.parseDouble(text) : -1;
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
    public static <T> T oneOf(String text, List<T> choices) {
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

    private static <E> void register(CommandLine line, Class<E> type) {
        line.registerConverter(type, text -> oneOf(text, List.of(type.getEnumConstants())));
    }

    /** Parses a share, from 0 to 1. */
    public static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return upTo(text, 1);
        }
    }

    /** Parses a whole number from 1 up. */
    public static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1_000_000_000);
        }
    }

    /** Parses a small count, as of partitions or threads. */
    public static final class SmallCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 1, 1024);
        }
    }

    /** Parses a port, or 0 for any free one. */
    public static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, 0, 65_535);
        }
    }
}
