package io.hubdrift.people;

import io.hubdrift.base.Quotations;
import java.util.List;
import java.util.Optional;

/**
 * Shows a directory without those who have been erased, and with pseudonyms in place of ids and names. It makes that
 * copy as it is {@linkplain #check checked}, so that no stream thread has to.
 */
final class PrivateDirectory implements DirectorySource {
    private final DirectorySource files;
    private final Privacy privacy;
    private volatile Copies copies;

    /** In the one for reading events, the erased count as bots, which leaves out even an alias that is new. */
    private record Copies(Directory original, Directory given, Directory shown) {}

    PrivateDirectory(DirectorySource source, Privacy privacy) {
        files = source instanceof PrivateDirectory other ? other.files : source;
        this.privacy = privacy;
        copies = copiesOf(files.directory());
    }

    @Override
    public Directory directory() {
        return copies.shown();
    }

    @Override
    public Directory given() {
        return copies.given();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Each version is an object of its own.
    public void check() {
        files.check();
        if (files.directory() != copies.original()) {
            copies = copiesOf(files.directory());
        }
    }

    @Override
    public Optional<String> fault() {
        return files.fault().map(Quotations::allHidden);
    }

    private Copies copiesOf(Directory all) {
        return new Copies(
                all,
                privacy.erased().isEmpty()
                        ? all
                        : all.replacedBy(all.people().map(each -> isErased(each) ? asBot(each) : each)),
                all.replacedBy(all.people().filter(each -> !isErased(each)).map(each -> shown(each, all))));
    }

    private boolean isErased(Person person) {
        return person.ids().anyMatch(privacy::isErased);
    }

    private static Person asBot(Person person) {
        return new Person(person.id(), "", person.aliases(), true, List.of());
    }

    private Person shown(Person person, Directory all) {
        return new Person(
                privacy.nodeOf(person.id()),
                privacy.hidesNames() ? "" : person.name(),
                person.aliases().stream().map(privacy::nodeOf).toList(),
                person.isBot(),
                person.attributes().stream()
                        .map(each -> new Person.Attribute(each.key(), each.sinceMs(), shown(each.value(), all)))
                        .toList());
    }

    /** A column such as {@code manager} or {@code email} has people in it. */
    private String shown(String value, Directory all) {
        if (!Directory.mayBeAnId(value)) {
            return value;
        }
        Optional<Person> named = all.find(value);
        if (privacy.isErased(value) || named.filter(this::isErased).isPresent()) {
            return "";
        }
        return privacy.pseudonyms() != null && (named.isPresent() || MailDomains.isAddress(value))
                ? privacy.nodeOf(all.idOf(value))
                : value;
    }
}
