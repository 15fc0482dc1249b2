package io.hubdrift.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.delivery.Answer.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The clock is simulated, and a call takes a tenth of a second. */
class BacklogTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Function<String, Kind> BROKEN = item -> Kind.REFUSED;
    private static final Function<String, Kind> SOUND = item -> item.startsWith("bad") ? Kind.REFUSED : Kind.TAKEN;

    private final Backlog<String> backlog = new Backlog<>();
    private final List<String> taken = new ArrayList<>();
    private final List<String> givenUp = new ArrayList<>();
    private long nowMs;
    private int calls;

    @Test
    void anHourOfRefusalsLosesNothingAndKeepsTheOrder() {
        List<String> items = numbered(200);
        items.forEach(backlog::add);
        run(HOUR, BROKEN);
        assertThat(calls).isLessThan(300);

        run(MINUTE.multipliedBy(6), SOUND);

        assertThat(taken).isEqualTo(items);
    }

    @Test
    void badItemsInARowHoldUpNoOthers() {
        IntStream.range(0, 12).forEach(i -> backlog.add("bad" + i));
        add("a", "bad", "b", "c", "d");

        run(MINUTE, SOUND);

        assertThat(taken).containsExactly("a", "b", "c", "d");
        assertThat(givenUp).hasSize(13);
    }

    @Test
    void aBadItemThatIsTheLastIsKeptUntilAnotherIsTaken() {
        add("a", "bad");
        run(HOUR, SOUND);
        assertThat(backlog.stream()).containsExactly("bad");

        add("b");
        run(Duration.ofSeconds(3), SOUND);

        assertThat(taken).containsExactly("a", "b");
        assertThat(givenUp).containsExactly("bad");
    }

    @Test
    void badItemsAtTheFrontOfAnOutagesBacklogHoldUpNoOthers() {
        add("bad1", "bad2", "bad3", "bad4", "bad5", "a", "b", "c");
        run(HOUR, BROKEN);

        run(MINUTE.multipliedBy(16), SOUND);

        assertThat(taken).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(givenUp).hasSize(5);
    }

    /** The mend may come between any two calls, and so in the middle of a round of probes. */
    @Test
    void aReceiverThatIsMendedAndBreaksAgainLosesNothing() {
        for (int mendedAt = 3; mendedAt < 30; mendedAt++) {
            for (int lasts = 1; lasts < 12; lasts++) {
                int from = calls + mendedAt;
                int until = from + lasts;
                taken.clear();
                numbered(10).forEach(backlog::add);

                run(HOUR, item -> calls >= from && calls < until ? Kind.TAKEN : Kind.REFUSED);
                run(MINUTE.multipliedBy(6), SOUND);

                assertThat(taken).as("from call %d for %d", mendedAt, lasts).hasSameElementsAs(numbered(10));
            }
        }
    }

    @Test
    void oneBrokenServerOfTwoLosesNothing() {
        numbered(50).forEach(backlog::add);

        run(HOUR, item -> calls % 2 == 0 ? Kind.REFUSED : Kind.TAKEN);

        assertThat(taken).isEqualTo(numbered(50));
    }

    @Test
    void anItemThatCrashesTheReceiverIsGivenUpButRandomCrashesLoseNothing() {
        Random random = new Random(1);
        add("bad");
        numbered(200).forEach(backlog::add);

        run(HOUR, item -> item.equals("bad") || random.nextInt(3) == 0 ? Kind.CRASHED : Kind.TAKEN);

        assertThat(taken).hasSameElementsAs(numbered(200));
        assertThat(givenUp).containsExactly("bad");
    }

    @Test
    void aReceiverThatIsAwayIsOnlySentTheOldest() {
        add("a", "b");

        run(HOUR, item -> item.equals("a") ? Kind.AWAY : Kind.TAKEN);

        assertThat(backlog.stream()).containsExactly("a", "b");
        assertThat(calls).isEqualTo(20);
    }

    private void run(Duration length, Function<String, Kind> receiver) {
        for (long endMs = nowMs + length.toMillis(); nowMs < endMs; nowMs += 100) {
            Optional<String> due = backlog.due(nowMs);
            if (due.isPresent()) {
                Kind kind = receiver.apply(due.get());
                calls++;
                if (backlog.settle(new Answer(kind, "", Duration.ZERO), nowMs)) {
                    (kind == Kind.TAKEN ? taken : givenUp).add(due.get());
                }
            }
        }
    }

    private void add(String... items) {
        List.of(items).forEach(backlog::add);
    }

    private static List<String> numbered(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
}
