package io.hubdrift.event.decode;

import io.hubdrift.base.Whitespace;
import io.hubdrift.event.AddressList;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.IdLists;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.NodeIdPatterns;
import io.hubdrift.event.NodeIds;
import io.hubdrift.event.TiePattern;
import io.hubdrift.people.People;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Works out who an event ties, from its source and targets, its members or its via. It replaces aliases, and leaves out
 * bots, the erased and the excluded ids.
 */
final class MemberParser {
    private static final List<Field> NODE_FIELDS = List.of(Field.SOURCE, Field.TARGET, Field.MEMBERS, Field.MEMBER);
    /** A longer text is no name, and is passed over. */
    private static final int MAX_NAME_CHARS = 100;

    private final FieldMapping settings;
    private final InputLimits limits;
    private final NodeIdPatterns excluded;
    private final People people;
    private final UnaryOperator<String> spelling;

    /** That of a source and one target. Without direction they are a clique of two, which is stored in less room. */
    private final TiePattern pair;

    /** The parts of an {@link Event} that say who is tied. */
    record TiedMembers(List<String> ids, TiePattern pattern, String via) {}

    MemberParser(EventFormat format, UnaryOperator<String> spelling) {
        this.spelling = spelling;
        settings = format.fields();
        limits = format.limits();
        excluded = format.excluded();
        people = format.people();
        pair = format.tieKind().keepsDirection() ? TiePattern.STAR : TiePattern.CLIQUE;
    }

    TiedMembers parse(FieldValues fields) throws BadRecordException {
        boolean hasSource = fields.has(Field.SOURCE);
        boolean hasTarget = fields.has(Field.TARGET) || fields.has(Field.MENTIONS);
        // A record with members may have a "via" or a "member" that means something else.
        if (settings.locationOf(Field.VIA).isPresent()
                || (fields.has(Field.MEMBER) && !hasSource && !hasTarget && !fields.has(Field.MEMBERS))) {
            return via(fields);
        }
        if (!fields.has(Field.MEMBERS)) {
            return star(required(fields, Field.SOURCE), fields, Field.TARGET);
        }
        if (hasSource && hasTarget) {
            throw BadRecordException.malformed("it has both members and a source and target");
        }
        if (hasSource && settings.locationOf(Field.SOURCE).isPresent()) {
            return star(required(fields, Field.SOURCE), fields, Field.MEMBERS);
        }
        List<String> listed = members(fields, false);
        List<String> ids = distinct(List.of(), listed, "a member");
        // A lone member is written as a self loop, which one whose partners are all excluded is not.
        boolean isLeftAlone =
                ids.size() == 1 && listed.size() > 1 && (!excluded.isEmpty() || people.fingerprint() != 0);
        return new TiedMembers(ids, isLeftAlone ? TiePattern.STAR : TiePattern.CLIQUE, "");
    }

    private TiedMembers via(FieldValues fields) throws BadRecordException {
        String member = fields.get(Field.MEMBER);
        String via = id("the via", required(fields, Field.VIA));
        List<String> listed = fields.has(Field.MEMBERS)
                ? members(fields, true)
                : member == null || member.isBlank() ? List.of() : List.of(member);
        return new TiedMembers(distinct(List.of(), listed, "a member"), TiePattern.VIA, via);
    }

    private TiedMembers star(String sourceText, FieldValues fields, Field from) throws BadRecordException {
        String source = id("the source", IdLists.address(Whitespace.trim(sourceText)));
        String mentions = fields.get(Field.MENTIONS);
        boolean hasMentions = settings.locationOf(Field.MENTIONS).isPresent();
        source = hasMentions && source.length() > 1 && source.startsWith("@") ? source.substring(1) : source;
        source = personOf(source);
        // Where the source is in brackets too, as NetworkX writes a node that is a tuple, those are part of the ids.
        boolean isOneId = fields.isPair() || (fields.get(from) != null && IdLists.isInBrackets(source));
        String only = hasMentions || fields.list(from) != null ? null : fields.get(from);
        if (only != null && (isOneId || IdLists.split(Whitespace.trim(only), settings) == null)) {
            return pairOf(source, only);
        }
        List<String> targets = hasMentions && !fields.has(from) ? new ArrayList<>() : targets(fields, from, isOneId);
        if (mentions != null) {
            targets.addAll(IdLists.mentions(mentions));
        }
        if (targets.size() == 1) {
            return pairOf(source, targets.get(0));
        }
        List<String> ids = isLeftOut(source) ? List.of() : distinct(List.of(source), targets, "the target");
        return new TiedMembers(ids, ids.size() == 2 ? pair : TiePattern.STAR, "");
    }

    private TiedMembers pairOf(String source, String targetText) throws BadRecordException {
        String target = node("the target", targetText);
        if (isLeftOut(source) || isLeftOut(target)) {
            return new TiedMembers(isLeftOut(source) ? List.of() : List.of(source), TiePattern.STAR, "");
        }
        return source.equals(target)
                ? new TiedMembers(List.of(source), TiePattern.CLIQUE, "")
                : new TiedMembers(List.of(source, target), pair, "");
    }

    private List<String> targets(FieldValues fields, Field from, boolean isOneId) throws BadRecordException {
        List<String> listed = fields.list(from);
        List<String> targets = new ArrayList<>();
        for (String each : listed == null ? List.of(required(fields, from)) : listed) {
            String text = Whitespace.trim(each);
            List<String> parts = isOneId ? null : IdLists.split(text, settings);
            if (parts != null) {
                targets.addAll(parts);
            } else if (listed == null || !text.isEmpty()) {
                targets.add(text);
            }
        }
        return targets;
    }

    private List<String> members(FieldValues fields, boolean mayBeOne) throws BadRecordException {
        List<String> listed = fields.list(Field.MEMBERS);
        if (listed != null) {
            return listed;
        }
        String text = Whitespace.trim(required(fields, Field.MEMBERS));
        List<String> parts = text.isEmpty() ? List.of() : IdLists.split(text, settings);
        if (parts == null && !mayBeOne && text.indexOf('@') < 0) {
            throw BadRecordException.malformed("the members must be a list, or text with --members-separator");
        }
        return parts == null ? List.of(text) : parts;
    }

    private List<String> distinct(List<String> first, List<String> texts, String what) throws BadRecordException {
        Set<String> ids = new LinkedHashSet<>(first);
        int count = 0;
        for (String text : texts) {
            String id = node(what, text);
            if (!isLeftOut(id) && ++count <= limits.members()) {
                ids.add(id);
            }
        }
        if (count > limits.members()) {
            throw BadRecordException.limit(
                    "it has " + count + (first.isEmpty() ? " members" : " targets"), limits.members(), "--max-members");
        }
        return List.copyOf(ids);
    }

    private String node(String what, String text) throws BadRecordException {
        return personOf(id(what, IdLists.address(Whitespace.trim(text))));
    }

    private String personOf(String id) {
        return people.personOf(spelling.apply(id));
    }

    private boolean isLeftOut(String id) {
        return excluded.contains(id) || people.isLeftOut(id);
    }

    /**
     * The names that a record gives for those of its members that it has kept, as in {@code Ana Ruiz
     * <ana@example.org>}.
     */
    Map<String, String> names(FieldValues fields, List<String> members) {
        if (people.privacy().hidesNames()) {
            return Map.of();
        }
        Map<String, String> given = fields.names();
        for (Field field : NODE_FIELDS) {
            String text = fields.get(field);
            given = text == null ? given : withNamesIn(text, given);
            for (String item : Objects.requireNonNullElse(fields.list(field), List.<String>of())) {
                given = withNamesIn(item, given);
            }
        }
        if (given.isEmpty()) {
            return Map.of();
        }
        Map<String, String> names = new TreeMap<>();
        Set<String> kept = new HashSet<>(members);
        given.forEach((text, written) -> {
            String id = personOf(NodeIds.normalised(text));
            String name = NodeIds.normalised(written);
            if (kept.contains(id)
                    && !name.isEmpty()
                    && !name.equalsIgnoreCase(text)
                    && name.length() <= MAX_NAME_CHARS
                    && StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
                names.putIfAbsent(id, name);
            }
        });
        return names;
    }

    private static Map<String, String> withNamesIn(String text, Map<String, String> known) {
        if (text.indexOf('<') <= 0) {
            return known;
        }
        Map<String, String> names = known.isEmpty() ? new TreeMap<>() : known;
        AddressList.namesIn(text).forEach(names::putIfAbsent);
        return names;
    }

    private String required(FieldValues fields, Field field) throws BadRecordException {
        String text = fields.get(field);
        if (text == null) {
            boolean wantsMembers = field != Field.VIA
                    && settings.locationOf(Field.MEMBERS).isPresent()
                    && !settings.locations().containsKey(field);
            throw missing(wantsMembers ? Field.MEMBERS : field);
        }
        return text;
    }

    BadRecordException missing(Field field) {
        return BadRecordException.malformed(
                "the " + field.standardName() + (field == Field.MEMBERS ? " are" : " is") + " missing"
                        + settings.locationOf(field)
                                .map(place -> ": there is nothing at " + field.flag() + " " + place)
                                .orElse("; " + field.flag() + " says where it is"));
    }

    String id(String what, String text) throws BadRecordException {
        String id = Whitespace.trim(text);
        if (id.isEmpty()) {
            throw BadRecordException.malformed(what + " is empty");
        }
        int bytes = id.length();
        if (!isAscii(id)) {
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(id)) {
                throw BadRecordException.malformed(what + " is not valid Unicode; is the --encoding right?");
            }
            // Normalising is quadratic in a run of accents, and never shrinks a text to less than a quarter.
            if (id.length() <= 4L * limits.idBytes()) {
                id = NodeIds.canonical(id);
            }
            bytes = id.getBytes(StandardCharsets.UTF_8).length;
        }
        if (bytes > limits.idBytes()) {
            throw BadRecordException.limit(what + " is " + bytes + " bytes long", limits.idBytes(), "--max-id-bytes");
        }
        return id;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}
