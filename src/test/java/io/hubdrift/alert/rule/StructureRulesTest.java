package io.hubdrift.alert.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.Alert.Type;
import io.hubdrift.alert.AlertSettings;
import io.hubdrift.alert.rule.SteadyStream.Habit;
import io.hubdrift.graph.SnapshotBuilder;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The alerts on changes that keep the degree, and their share of the cap. */
class StructureRulesTest {
    private static final AlertSettings SURPRISES =
            AlertSettings.DEFAULT.withTypes(EnumSet.complementOf(EnumSet.of(Type.RISING_COLLABORATOR)));

    @Test
    void someoneWhoseSteadyPartnersAreAllReplacedHasATurnover() {
        SteadyStream stream = after(Habit.FRIENDS, ties -> star(ties, "ada", "team", 6));

        assertThat(stream.day(1, ties -> star(ties, "ada", "other", 6)))
                .filteredOn(alert -> "ada".equals(alert.node()))
                .hasSize(1);
        assertThat(only(
                        Type.PARTNER_TURNOVER,
                        ties -> star(ties, "ada", "team", 6),
                        ties -> star(ties, "ada", "other", 6)))
                .extracting(Alert::reason)
                .containsExactly("ada has changed partners: all 6 are first-time ones, and 0% usually are.");
    }

    @Test
    void newTiesIntoAFarGroupAreABridgeAndThoseIntoOnesOwnAreNot() {
        Consumer<SnapshotBuilder> usual = ties -> {
            clique(ties, "far", 8);
            clique(ties, "near", 8);
            ties.add("ada", "near7", 1);
        };

        assertThat(only(Type.NEW_BRIDGE, usual, usual.andThen(ties -> star(ties, "ada", "far", 5))))
                .singleElement()
                .satisfies(alert -> {
                    assertThat(alert.reason())
                            .startsWith("ada worked with 5 people with whom they had no partner in common; ");
                    assertThat(alert.evidence().newPartners()).containsExactly("far0", "far1", "far2", "far3", "far4");
                });
        assertThat(only(Type.NEW_BRIDGE, usual, usual.andThen(ties -> star(ties, "ada", "near", 7))))
                .isEmpty();
        assertThat(only(Type.NEW_BRIDGE, usual, ties -> star(ties, "ada", "near", 7)))
                .as("with the partner in common away")
                .isEmpty();
    }

    @Test
    void sixStrangersWhoAllMeetAreOneGroup() {
        assertThat(only(Type.NEW_GROUP, ties -> {}, ties -> clique(ties, "g", 6)))
                .singleElement()
                .satisfies(alert -> {
                    assertThat(alert.reason())
                            .isEqualTo("g0 is one of 6 people who formed a group, with 15 first-time ties among them.");
                    assertThat(alert.evidence().newPartners()).hasSize(5);
                });
        assertThat(only(Type.NEW_GROUP, ties -> clique(ties, "g", 6), ties -> clique(ties, "g", 6)))
                .isEmpty();
    }

    @Test
    void wherePeopleMeetInGroupsOneIsNewsOnlyIfItMeetsAgain() {
        SteadyStream stream = after(Habit.GROUPS, ties -> {});

        assertThat(stream.day(1, ties -> {
                    clique(ties, "once", 9);
                    clique(ties, "twice", 6);
                    clique(ties, "twice", 6);
                }))
                .filteredOn(alert -> alert.type() == Type.NEW_GROUP)
                .extracting(Alert::node)
                .containsExactly("twice0");
    }

    @Test
    void manyBurstsLeaveRoomForTheOtherTypesAndNobodyIsNamedTwice() {
        Consumer<SnapshotBuilder> usual = ties -> star(ties, "ada", "burst", 12);
        SteadyStream stream = after(Habit.FRIENDS, usual.andThen(ties -> star(ties, "hub", "n", 60)));

        List<Alert> alerts = stream.day(1, usual.andThen(ties -> {
            IntStream.range(0, 12).forEach(i -> star(ties, "burst" + i, "n" + (i + 5), 10));
            clique(ties, "g", 6);
        }));

        assertThat(alerts).hasSize(SURPRISES.cap()).extracting(Alert::node).doesNotHaveDuplicates();
        assertThat(alerts)
                .extracting(Alert::type)
                .contains(Type.EMERGING_COLLABORATOR, Type.FADING_HUB, Type.NEW_GROUP);
    }

    /** The alerts of one type on a day with these ties, after ten with the usual ones. */
    private static List<Alert> only(Type type, Consumer<SnapshotBuilder> usual, Consumer<SnapshotBuilder> today) {
        SteadyStream stream = new SteadyStream(Habit.FRIENDS, 200, 1, AlertSettings.DEFAULT.withTypes(Set.of(type)));
        IntStream.range(0, 10).forEach(day -> stream.day(1, usual));
        return stream.day(1, today);
    }

    private static SteadyStream after(Habit habit, Consumer<SnapshotBuilder> usual) {
        SteadyStream stream = new SteadyStream(habit, 200, 1, SURPRISES);
        IntStream.range(0, 10).forEach(day -> stream.day(1, usual));
        return stream;
    }

    private static void star(SnapshotBuilder ties, String centre, String prefix, int count) {
        IntStream.range(0, count).forEach(i -> ties.add(centre, prefix + i, 1));
    }

    private static void clique(SnapshotBuilder ties, String prefix, int count) {
        ties.addGroup(IntStream.range(0, count).mapToObj(i -> prefix + i).toList(), 1);
    }
}
