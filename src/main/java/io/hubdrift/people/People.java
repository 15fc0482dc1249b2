package io.hubdrift.people;

import io.hubdrift.base.TextHash;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a command knows of people: the directory as it is now, the attributes by which it also reports on groups,
 * and what it must keep private.
 *
 * @param groupBy as the user wrote them
 * @param ignoresCase whether ids that differ only in case are one, which is then in lower case
 */
public record People(DirectorySource source, List<String> groupBy, boolean ignoresCase, Privacy privacy) {
    public static final People NONE = new People(() -> Directory.EMPTY, List.of());

    public People(DirectorySource source, List<String> groupBy) {
        this(source, groupBy, false, Privacy.NONE);
    }

    public People with(Privacy other) {
        return new People(
                other.hidesInput() ? new PrivateDirectory(source, other) : source, groupBy, ignoresCase, other);
    }

    public People erasing(ErasedIds ids) {
        return ids.isEmpty() ? this : with(privacy.erasing(ids));
    }

    /** An id as it is looked up. */
    public String folded(String id) {
        return ignoresCase ? id.toLowerCase(Locale.ROOT) : id;
    }

    /** By the ids that people have in the graph. */
    public Directory directory() {
        return source.directory();
    }

    /** The directory that reports and the history may show. */
    public Directory published() {
        return privacy.groupsOnly() ? Directory.EMPTY : directory();
    }

    /** The id of the person who has this id or alias in the input. A stranger keeps theirs. */
    public String personOf(String id) {
        return directoryFor(id).idOf(folded(id));
    }

    /** The id that the graph has for the same person. */
    public String nodeOf(String id) {
        return privacy.nodeOf(personOf(id));
    }

    /** Whether a person of the input is a bot, or has been erased. */
    public boolean isLeftOut(String person) {
        return directoryFor(person).isBot(person) || privacy.isErased(person);
    }

    /** The same for instances that make the same node of every id. It is 0 if each stays as it is. */
    public long fingerprint() {
        Pseudonyms pseudonyms = privacy.pseudonyms();
        return directory().fingerprint()
                + privacy.erased().fingerprint()
                + (pseudonyms == null ? 0 : TextHash.of(pseudonyms.fingerprint()));
    }

    /** With the directory as it is now, whatever becomes of its files. */
    public People frozen() {
        Directory now = source.given();
        return new People(() -> now, groupBy, ignoresCase, privacy).with(privacy);
    }

    /** The graph whose nodes are the groups of another's. */
    public static String groupGraph(String graph, String attribute) {
        return graph + "/" + attribute;
    }

    /** The graphs that get a report when a window of this one closes. */
    public Stream<String> reportedGraphs(String graph) {
        return Stream.concat(
                privacy.groupsOnly() ? Stream.empty() : Stream.of(graph),
                groupBy.stream().map(attribute -> groupGraph(graph, attribute)));
    }

    /** Whether a graph of this name would be taken for one of groups. */
    public boolean isGroupGraph(String graph) {
        return !groupBy.isEmpty() && groupBy.stream().anyMatch(attribute -> graph.endsWith(groupGraph("", attribute)));
    }

    private Directory directoryFor(String id) {
        return privacy.isPseudonym(id) ? directory() : source.given();
    }
}
