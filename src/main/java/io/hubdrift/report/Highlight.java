package io.hubdrift.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node's place in one of a report's lists, such as who joined the core.
 *
 * @param list the name of its JSON field
 */
public record Highlight(String list, int rank, String node) {
    /** Of a list whose entries have their ranks, which an erasure may have left with gaps. */
    static <T> Stream<Highlight> of(
            String list, @Nullable List<T> entries, Function<T, String> node, ToIntFunction<T> rank) {
        return Stream.ofNullable(entries)
                .flatMap(List::stream)
                .map(entry -> new Highlight(list, rank.applyAsInt(entry), node.apply(entry)));
    }

    static <T> Stream<Highlight> of(String list, @Nullable List<T> entries, Function<T, String> node) {
        return entries == null
                ? Stream.empty()
                : IntStream.range(0, entries.size())
                        .mapToObj(place -> new Highlight(list, place + 1, node.apply(entries.get(place))));
    }
}
