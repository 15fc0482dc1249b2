package io.hubdrift.people;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.TextHash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says who is behind each id. It never changes, and any thread may ask it. Ids are case-sensitive, but for mail
 * addresses. They are looked up by a 64-bit hash, so that a million people fit in about 150 MiB.
 */
public final class Directory {
    public static final Directory EMPTY = new DirectoryBuilder(Long.MAX_VALUE).build();

    /** The attribute that every mail address has, unless a column of that name says otherwise. */
    public static final String DOMAIN = "domain";

    private final List<byte[]> people;
    private final Long2IntMap numbers;
    private final Set<String> columns;
    private final BitSet bots = new BitSet();
    private final LongSet sharedNames = new LongOpenHashSet();
    private final long fingerprint;
    /** A look-up among a million people waits for memory four times. */
    private final RecentIds<String> recent = new RecentIds<>(this::personOf);

    /** For each attribute that has been asked for, the usual spelling of each of its values, by their folded form. */
    private final Map<String, Map<String, String>> spellings = new ConcurrentHashMap<>();

    /**
     * Takes packed people, and their numbers by the {@linkplain #keyOf key} of each of their ids, with -1 for any
     * other.
     */
    Directory(List<byte[]> people, Long2IntMap numbers, Set<String> columns) {
        this.people = people;
        this.numbers = numbers;
        this.columns = new TreeSet<>(columns);
        this.columns.add(DOMAIN);
        LongSet names = new LongOpenHashSet();
        long sum = 0;
        for (int number = 0; number < people.size(); number++) {
            Person person = Person.unpacked(people.get(number));
            bots.set(number, person.isBot());
            if (!names.add(TextHash.of(person.name()))) {
                sharedNames.add(TextHash.of(person.name()));
            }
            sum += HashCommon.mix(TextHash.of(new String(people.get(number), StandardCharsets.ISO_8859_1)));
        }
        fingerprint = sum;
    }

    static long keyOf(String id) {
        return TextHash.of(lookedUpAs(id));
    }

    /** A mail address in lower case, and any other id as it is. */
    public static String lookedUpAs(String id) {
        return id.indexOf('@') > 0 ? id.toLowerCase(Locale.ROOT) : id;
    }

    /** Whether an attribute's value may stand for a person. */
    static boolean mayBeAnId(String value) {
        return !value.isEmpty() && !NumberSyntax.isDigits(value);
    }

    /** One with the same columns and other people, no two of whom share an id. */
    Directory replacedBy(Stream<Person> others) {
        List<byte[]> packed = new ArrayList<>();
        Long2IntMap places = DirectoryBuilder.withNoneAsDefault();
        others.forEachOrdered(person -> {
            person.ids().forEach(id -> places.put(keyOf(id), packed.size()));
            packed.add(person.packed());
        });
        return new Directory(packed, places, columns);
    }

    public boolean isEmpty() {
        return people.isEmpty();
    }

    public int size() {
        return people.size();
    }

    /** The same for directories that say the same of everyone, in whatever order. It is 0 for an empty one. */
    public long fingerprint() {
        return fingerprint;
    }

    /** The keys of the attributes, in alphabetical order. */
    public Set<String> attributes() {
        return Collections.unmodifiableSet(columns);
    }

    public Stream<Person> people() {
        return people.stream().map(Person::unpacked);
    }

    public Optional<Person> find(String id) {
        int number = numberOf(id);
        return number < 0 ? Optional.empty() : Optional.of(Person.unpacked(people.get(number)));
    }

    /** The id of the person who has this id or alias. A stranger keeps theirs. */
    public String idOf(String id) {
        return people.isEmpty() ? id : recent.get(id);
    }

    public boolean isBot(String id) {
        return !bots.isEmpty() && numberOf(id) >= 0 && bots.get(numberOf(id));
    }

    /**
     * What to show for an id, if it has a name. The id follows in brackets where the name alone would not tell which it
     * is.
     */
    public @Nullable String labelOf(String id) {
        return find(id).filter(person -> !person.name().isEmpty())
                .map(person -> person.id().equals(id) && !sharedNames.contains(TextHash.of(person.name()))
                        ? person.name()
                        : Labels.withId(person.name(), id))
                .orElse(null);
    }

    /**
     * An id's value of an attribute just before a time, or an empty one. "sales" and "Sales." are "Sales", if that is
     * commoner.
     */
    public String groupOf(String id, String attribute, long timeMs) {
        String key = attribute.toLowerCase(Locale.ROOT);
        String given =
                find(id).map(person -> person.attributeBefore(key, timeMs)).orElse("");
        if (given.isEmpty()) {
            return key.equals(DOMAIN) ? MailDomains.organisationOf(id) : "";
        }
        return spellings.computeIfAbsent(key, this::usualSpellings).getOrDefault(folded(given), given);
    }

    /** Of equally common ones, that is the shortest, and then one in mixed case. */
    private Map<String, String> usualSpellings(String key) {
        Map<String, Long> uses = people().flatMap(person -> person.attributes().stream())
                .filter(each -> each.key().equals(key))
                .collect(Collectors.groupingBy(Person.Attribute::value, Collectors.counting()));
        Comparator<String> usualFirst = Comparator.comparingLong((String value) -> -uses.getOrDefault(value, 0L))
                .thenComparingInt(value -> value.getBytes(StandardCharsets.UTF_8).length)
                .thenComparing(value -> value.equals(value.toUpperCase(Locale.ROOT)))
                .thenComparing(Comparator.naturalOrder());
        return uses.keySet().stream()
                .filter(value -> !value.isEmpty())
                .collect(Collectors.toMap(Directory::folded, value -> value, BinaryOperator.minBy(usualFirst)));
    }

    private static String folded(String value) {
        String plain = Normalizer.normalize(value, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
    }

    private String personOf(String id) {
        int number = numberOf(id);
        String person = number < 0 ? id : Person.idIn(people.get(number));
        return person.equals(id) ? id : person;
    }

    private int numberOf(String id) {
        return people.isEmpty() ? -1 : numbers.get(keyOf(id));
    }
}
