package io.hubdrift.cli.stream;

import io.hubdrift.event.NodeIds;
import io.hubdrift.people.Directory;
import io.hubdrift.people.ErasedIds;
import io.hubdrift.people.People;
import io.hubdrift.people.Person;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The person whom {@code erase} was given.
 *
 * @param ids all that they have: real ones, aliases and pseudonyms
 * @param entries the same, as salted hashes
 */
record ErasedPerson(String description, Set<String> ids, ErasedIds entries, boolean isInDirectory) {
    /** Finds their aliases in the directory, and in what the history remembers of one. */
    static ErasedPerson of(String given, People people, List<ErasureTarget> targets) {
        String id = people.folded(NodeIds.typed(given));
        Directory directory = people.source().given();
        Optional<Person> listed = directory
                .find(id)
                .or(() -> people.privacy().isPseudonym(id)
                        ? directory
                                .people()
                                .filter(each ->
                                        each.ids().map(people.privacy()::nodeOf).anyMatch(id::equals))
                                .findAny()
                        : Optional.empty());
        List<String> real = Stream.concat(listed.stream().flatMap(Person::ids), Stream.of(id))
                .distinct()
                .toList();
        Set<String> ids = real.stream()
                .flatMap(each -> Stream.of(each, Directory.lookedUpAs(each)))
                .flatMap(each -> Stream.of(each, people.privacy().nodeOf(each)))
                .collect(Collectors.toCollection(TreeSet::new));
        ErasedIds earlier = targets.stream().map(ErasureTarget::list).reduce(ErasedIds.NONE, ErasedIds::plus);
        ErasedIds known = earlier.listOf(ids);
        List<String> others = targets.stream()
                .flatMap(each -> each.idsOf(known).stream())
                .filter(ids::add)
                .toList();
        String name = listed.map(Person::name)
                .filter(text -> !text.isEmpty())
                .map(text -> text + ", ")
                .orElse("");
        return new ErasedPerson(
                name
                        + String.join(
                                " and ",
                                Stream.concat(real.stream(), others.stream().sorted())
                                        .toList()),
                ids,
                earlier.listOf(ids),
                listed.isPresent());
    }

    boolean isOn(ErasedIds list) {
        return ids.stream().anyMatch(list::contains);
    }

    @Override
    public String toString() {
        return description;
    }
}
