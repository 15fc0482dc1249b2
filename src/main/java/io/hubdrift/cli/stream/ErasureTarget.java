package io.hubdrift.cli.stream;

import io.hubdrift.people.ErasedIds;
import java.util.List;
import java.util.Set;

/** A place from which {@code erase} removes a person. */
interface ErasureTarget {
    /** Those who have been erased here before. */
    ErasedIds list();

    /** All the ids that this place has for a person with one of these. */
    default Set<String> idsOf(ErasedIds ids) {
        return Set.of();
    }

    boolean knows(ErasedPerson person);

    /** What it will do, as lines for the user. */
    List<String> plan(ErasedPerson person);

    /** It can be repeated. */
    void erase(ErasedPerson person);

    /** Is called once the person is gone from every place. */
    default void complete(ErasedPerson person) {}

    /** Where their id may be left afterwards, as lines for the user. */
    List<String> remains();
}
