package io.hubdrift.people;

import org.jspecify.annotations.Nullable;

/**
 * What is kept from the readers of Hubdrift's output.
 *
 * @param pseudonyms null if ids stay as they are
 * @param groupsOnly whether only the graphs of groups are reported on
 * @param minGroupSize groups with fewer active members are folded into one
 */
public record Privacy(@Nullable Pseudonyms pseudonyms, ErasedIds erased, boolean groupsOnly, int minGroupSize) {
    public static final Privacy NONE = new Privacy(null, ErasedIds.NONE, false, 1);

    public Privacy erasing(ErasedIds more) {
        return new Privacy(pseudonyms, erased.plus(more), groupsOnly, minGroupSize);
    }

    public Privacy withGroups(boolean only, int minSize) {
        return new Privacy(pseudonyms, erased, only, minSize);
    }

    /** Whether names are dropped. */
    public boolean hidesNames() {
        return pseudonyms != null || groupsOnly;
    }

    /**
     * Whether input must never be copied or quoted. A record that cannot be parsed cannot be searched for a person, so
     * this also holds once anybody has been erased.
     */
    public boolean hidesInput() {
        return hidesNames() || !erased.isEmpty();
    }

    /** The id that a person has in the graph. */
    public String nodeOf(String id) {
        return pseudonyms == null ? id : pseudonyms.ofPerson(id);
    }

    /** Whether an id has been replaced already, as by {@code send}. */
    public boolean isPseudonym(String id) {
        return pseudonyms != null && Pseudonyms.isPseudonym(id);
    }

    public boolean isErased(String id) {
        return !erased.isEmpty() && (erased.contains(id) || erased.contains(nodeOf(id)));
    }
}
