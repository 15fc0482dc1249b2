package io.hubdrift.people;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TerminalText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gathers the rows of some files into a {@link Directory}, and refuses those that contradict each other. A person may
 * have several rows, and so may an alias of theirs.
 */
public final class DirectoryBuilder {
    /** About what a row, and each id in it, takes here beside its text. */
    private static final int ROW_BYTES = 50;

    private static final int ID_BYTES = 40;
    private static final int MAX_CHAIN = 100;

    /** A name may change like any attribute, so it is one until the rows are merged. */
    private static final String NAME = "name";

    private final long maxBytes;
    private final List<byte[]> rows = new ArrayList<>();
    private final LongList lines = new LongArrayList();
    private final NavigableMap<Integer, String> filesByFirstRow = new TreeMap<>();

    private final Long2IntMap lastRowOfId = withNoneAsDefault();
    private final Long2IntMap rowOfAlias = withNoneAsDefault();
    private final Set<String> columns = new HashSet<>();
    private long bytes;

    /** What one row says. */
    private record RowValue(int row, Person.Attribute attribute) {
        boolean isName() {
            return attribute.key().equals(NAME);
        }
    }

    public DirectoryBuilder(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** The rows that follow are from this file. */
    public void startFile(String name) {
        filesByFirstRow.put(rows.size(), name);
    }

    public boolean hasFiles() {
        return !filesByFirstRow.isEmpty();
    }

    /** Notes an attribute, which may be empty in every row. */
    public void addColumn(String key) {
        columns.add(key);
    }

    /** Adds a row, whose name holds from this time on. */
    public void add(Person person, long sinceMs, long line) {
        List<Person.Attribute> attributes = new ArrayList<>(person.attributes());
        if (!person.name().isEmpty()) {
            attributes.add(new Person.Attribute(NAME, sinceMs, person.name()));
        }
        byte[] packed = new Person(person.id(), "", person.aliases(), person.isBot(), attributes).packed();
        bytes += packed.length + ROW_BYTES + ID_BYTES * (1L + person.aliases().size());
        if (bytes > maxBytes) {
            throw new BadInputException("line " + line
                    + ": the directory takes more than half of the heap; give a larger one with"
                    + " JAVA_OPTS=-Xmx, or leave out columns");
        }
        lastRowOfId.put(Directory.keyOf(person.id()), rows.size());
        rows.add(packed);
        lines.add(line);
    }

    /** Call it once. */
    public Directory build() {
        for (int row = 0; row < rows.size(); row++) {
            claimAliases(row);
        }
        // Each row goes to the last row of the id at the end of its chain of aliases.
        int[] roots = IntStream.range(0, rows.size()).map(this::rootOf).toArray();
        int[] byPerson = IntStream.range(0, roots.length).toArray();
        IntArrays.mergeSort(byPerson, (one, other) -> Integer.compare(roots[one], roots[other]));
        for (int row = 0; row < rows.size(); row++) {
            checkOwners(row, roots);
        }
        List<byte[]> people = new ArrayList<>();
        Long2IntMap numbers = rowOfAlias;
        for (int from = 0, to; from < byPerson.length; from = to) {
            to = from;
            while (to < byPerson.length && roots[byPerson[to]] == roots[byPerson[from]]) {
                to++;
            }
            Person person = merged(roots[byPerson[from]], Arrays.copyOfRange(byPerson, from, to));
            person.ids().forEach(id -> numbers.put(Directory.keyOf(id), people.size()));
            people.add(person.packed());
            IntStream.range(from, to).forEach(place -> rows.set(byPerson[place], new byte[0]));
        }
        return new Directory(people, numbers, columns);
    }

    private void claimAliases(int row) {
        Person person = personIn(row);
        person.aliases().stream()
                .mapToLong(Directory::keyOf)
                .filter(key -> key != Directory.keyOf(person.id()))
                .forEach(key -> rowOfAlias.putIfAbsent(key, row));
    }

    private int rootOf(int row) {
        IntList chain = IntArrayList.of(row);
        for (int at = row; chain.size() <= MAX_CHAIN; chain.add(at)) {
            long key = Directory.keyOf(Person.idIn(rows.get(at)));
            int owner = rowOfAlias.get(key);
            if (owner < 0) {
                return lastRowOfId.get(key);
            }
            if (chain.contains(owner)) {
                throw conflict(
                        at,
                        owner,
                        "the aliases of " + quote(personIn(at).id()) + " and "
                                + quote(personIn(owner).id())
                                + " form a circle; keep one row, with the other ids as its aliases");
            }
            at = owner;
        }
        throw conflict(row, chain.getInt(MAX_CHAIN), "they are in a chain of more than " + MAX_CHAIN + " aliases");
    }

    private void checkOwners(int row, int[] roots) {
        for (String alias : personIn(row).aliases()) {
            int owner = rowOfAlias.get(Directory.keyOf(alias));
            if (owner >= 0 && roots[owner] != roots[row]) {
                throw conflict(
                        owner,
                        row,
                        quote(alias) + " is an alias of both "
                                + quote(personIn(owner).id()) + " and "
                                + quote(personIn(row).id()));
            }
        }
    }

    /** Of one person's names, that of the latest row stands: by its file, and then by its start. */
    private Person merged(int root, int[] ofPerson) {
        String id = Person.idIn(rows.get(root));
        Map<Long, String> aliases = new TreeMap<>();
        Map<List<Object>, RowValue> claims = new HashMap<>();
        boolean isBot = false;
        for (int row : ofPerson) {
            Person person = personIn(row);
            isBot |= person.isBot();
            person.ids().forEach(alias -> aliases.putIfAbsent(Directory.keyOf(alias), alias));
            for (Person.Attribute attribute : person.attributes()) {
                int file = attribute.key().equals(NAME) ? fileOf(row) : 0;
                claims.merge(
                        List.of(attribute.key(), attribute.sinceMs(), file),
                        new RowValue(row, attribute),
                        (one, other) -> agreed(id, one, other));
            }
        }
        aliases.remove(Directory.keyOf(id));
        List<RowValue> all = claims.values().stream()
                .sorted(Comparator.comparing(
                                (RowValue claim) -> claim.attribute().key())
                        .thenComparingLong(claim -> claim.attribute().sinceMs()))
                .toList();
        String name = all.stream()
                .filter(RowValue::isName)
                .max(Comparator.comparingInt((RowValue claim) -> fileOf(claim.row()))
                        .thenComparingLong(claim -> claim.attribute().sinceMs()))
                .map(claim -> claim.attribute().value())
                .orElse("");
        return new Person(
                id,
                name,
                List.copyOf(aliases.values()),
                isBot,
                all.stream()
                        .filter(claim -> !claim.isName())
                        .map(RowValue::attribute)
                        .toList());
    }

    private RowValue agreed(String id, RowValue one, RowValue other) {
        String value = one.attribute().value();
        String otherValue = other.attribute().value();
        if (!value.isEmpty() && !otherValue.isEmpty() && !value.equals(otherValue)) {
            throw conflict(
                    one.row(),
                    other.row(),
                    "the " + one.attribute().key() + " of " + quote(id) + " is both " + quote(value) + " and "
                            + quote(otherValue) + "; if it changed, say when in a column 'since'");
        }
        return value.isEmpty() ? other : one;
    }

    private int fileOf(int row) {
        return Objects.requireNonNullElse(filesByFirstRow.floorKey(row), 0);
    }

    private Person personIn(int row) {
        return Person.unpacked(rows.get(row));
    }

    private BadInputException conflict(int row, int other, String what) {
        int first = Math.min(row, other);
        int second = Math.max(row, other);
        String file = filesByFirstRow.getOrDefault(fileOf(first), "");
        String otherFile = filesByFirstRow.getOrDefault(fileOf(second), "");
        return new BadInputException(file + ": line " + lines.getLong(first) + " and "
                + (file.equals(otherFile) ? "" : otherFile + ": ") + "line " + lines.getLong(second) + ": " + what);
    }

    private static String quote(String text) {
        return "'" + TerminalText.cut(text, 80) + "'";
    }

    static Long2IntMap withNoneAsDefault() {
        Long2IntMap map = new Long2IntOpenHashMap();
        map.defaultReturnValue(-1);
        return map;
    }
}
