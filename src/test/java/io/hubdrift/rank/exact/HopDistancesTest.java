package io.hubdrift.rank.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HopDistancesTest {
    @Property(seed = "1", tries = 300)
    void eachOperationEqualsItsPlainArithmetic(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int longest,
            @ForAll @IntRange(min = 1, max = 70) int hops) {
        Random random = new Random(seed);
        int[][] plain = Stream.generate(
                        () -> random.ints(Long.SIZE, 0, longest + 1).toArray())
                .limit(2)
                .toArray(int[][]::new);
        HopDistances distances = new HopDistances(2);
        for (int distance = 1; distance <= longest; distance++) {
            int wanted = distance;
            distances.add(
                    distance,
                    new int[] {0, 1},
                    new long[] {mask(source -> plain[0][source] == wanted), mask(source -> plain[1][source] == wanted)},
                    2);
        }
        long inclusive = random.nextLong();

        assertThat(IntStream.range(0, Long.SIZE)
                        .map(source -> distances.first(1).get(0, source))
                        .toArray())
                .isEqualTo(plain[0]);
        assertThat(distances.beyond(1, hops, inclusive))
                .isEqualTo(mask(source -> plain[1][source] > hops)
                        | (inclusive & mask(source -> plain[1][source] == hops)));
        assertThat(distances.furtherBy(0, hops, 1))
                .isEqualTo(mask(source -> plain[0][source] > 0 && plain[0][source] + hops == plain[1][source]));
    }

    private static long mask(IntPredicate sources) {
        return IntStream.range(0, Long.SIZE)
                .filter(sources)
                .mapToLong(source -> 1L << source)
                .sum();
    }
}
