package io.hubdrift.testing;

import io.hubdrift.event.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** The orders in which a table dump or a connector's first snapshot leaves history. */
public enum Disorder {
    BY_SENDER,
    SHUFFLED,
    NEWEST_FIRST;

    /** For {@link #NEWEST_FIRST}, the events stay in order within periods of this length. */
    public List<Event> apply(List<Event> events, long periodMs, Random random) {
        List<Event> list = new ArrayList<>(events);
        switch (this) {
            case BY_SENDER ->
                list.sort(Comparator.comparing(event -> event.members().get(0)));
            case SHUFFLED -> Collections.shuffle(list, random);
            case NEWEST_FIRST -> list.sort(Comparator.comparingLong(event -> -Math.floorDiv(event.timeMs(), periodMs)));
        }
        return list;
    }
}
