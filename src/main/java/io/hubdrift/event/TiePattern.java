package io.hubdrift.event;

import java.util.List;
import java.util.function.Consumer;

/** Says which of an event's members are tied to each other. */
public enum TiePattern {
    /** Every two, as the authors of a paper are. Where direction is kept, it goes both ways. */
    CLIQUE,
    /** The first to each of the others, as a sender is to the recipients. */
    STAR,
    /** Every two of all the members that share the event's {@code via} within one step, in whichever events. */
    VIA;

    /** Whether each tie goes only from its first member to its second, where direction is kept. */
    public boolean isOneWay() {
        return this == STAR;
    }

    /** Goes through the cliques that an event ties by itself. Those of a {@link #VIA} take the whole step to know. */
    public void forEachClique(List<String> members, Consumer<List<String>> visitor) {
        if (this == CLIQUE) {
            visitor.accept(members);
        } else if (this == STAR) {
            for (int target = 1; target < members.size(); target++) {
                visitor.accept(List.of(members.get(0), members.get(target)));
            }
        }
    }
}
