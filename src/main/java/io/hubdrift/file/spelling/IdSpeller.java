package io.hubdrift.file.spelling;

import io.hubdrift.base.NumberSyntax;
import io.hubdrift.base.TextHash;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.format.IdSpelling;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gives the ids of tables their plain spelling, as far as {@link IdSpelling} allows. It never touches the ids on a
 * topic.
 */
public final class IdSpeller {
    private static final int MAX_REMEMBERED = 300_000;
    private static final List<Field> ID_FIELDS = List.of(Field.SOURCE, Field.TARGET, Field.MEMBERS, Field.MEMBER);
    private static final Pattern BETWEEN_IDS = Pattern.compile("\\s*+[,;|<>\\[\\]\"']\\s*+");
    private static final Pattern FRACTION = Pattern.compile("-?\\d++\\.0*+[1-9]\\d*+");

    private final IdSpelling spelling;
    private final EventFormat format;
    private final Long2LongMap firstSpellings = new Long2LongOpenHashMap();
    private final Set<IdKind> mixed = EnumSet.noneOf(IdKind.class);
    private final Map<IdKind, String> changed = new EnumMap<>(IdKind.class);
    private final Map<IdKind, String> kept = new EnumMap<>(IdKind.class);
    private boolean hasIntegers;
    private boolean hasFloats;

    /** Among ids such as 1.5 and 1.10, 1.0 is no whole number. */
    private boolean hasFractions;

    public IdSpeller(FileSettings settings) {
        spelling = settings.selection().spelling();
        format = settings.format();
    }

    /** Looks at a record in the first pass over its file. */
    public void survey(FieldValues fields) {
        for (Field field : ID_FIELDS) {
            String text = fields.get(field);
            List<String> items = fields.list(field);
            if (text != null) {
                survey(text);
            } else if (items != null) {
                items.forEach(this::survey);
            }
        }
    }

    /** An id that the directory or {@code --exclude} has as it is written stays so. */
    public String spelt(String id) {
        IdKind kind = spelling == IdSpelling.EXACT ? null : IdKind.of(id);
        String plain = kind == null || (kind == IdKind.NUMBER && hasFractions) ? id : kind.plain(id);
        if (kind == null
                || plain.equals(id)
                || format.excluded().contains(id)
                || format.people().source().given().find(id).isPresent()) {
            return id;
        }
        boolean changes = spelling == IdSpelling.PLAIN
                || mixed.contains(kind)
                || (kind == IdKind.NUMBER && hasIntegers && hasFloats);
        (changes ? changed : kept).putIfAbsent(kind, id);
        return changes ? plain : id;
    }

    /** What has been done to the ids. */
    public List<String> notes() {
        return Stream.concat(
                        changed.entrySet().stream()
                                .map(kind ->
                                        kind.getKey().change() + ", as in " + BadRecordException.quote(kind.getValue())
                                                + " (--id-spelling exact keeps them)"),
                        kept.entrySet().stream()
                                .map(kind -> "ids such as " + BadRecordException.quote(kind.getValue())
                                        + " stay as they are written; with --id-spelling plain, "
                                        + kind.getKey().change()))
                .toList();
    }

    private void survey(String text) {
        if (NumberSyntax.isDigits(text)) {
            hasIntegers = true;
        } else if (text.indexOf('@') > 0 ? spelling == IdSpelling.MIXED : IdKind.of(text) != null) {
            boolean isOneId = text.chars().noneMatch(c -> c == ',' || c == ';' || c == '|' || c == '<' || c == '[');
            (isOneId ? List.of(text) : List.of(BETWEEN_IDS.split(text))).forEach(this::surveyId);
        }
    }

    private void surveyId(String id) {
        IdKind kind = IdKind.of(id);
        if (kind == IdKind.NUMBER) {
            hasIntegers |= NumberSyntax.isDigits(id);
            hasFloats = hasFloats || !kind.plain(id).equals(id);
            hasFractions = hasFractions || FRACTION.matcher(id).matches();
        } else if (kind != null && !mixed.contains(kind)) {
            long key = TextHash.of(kind.plain(id));
            long written = TextHash.of(id);
            if (firstSpellings.getOrDefault(key, written) != written) {
                mixed.add(kind);
            } else if (firstSpellings.size() < MAX_REMEMBERED) {
                firstSpellings.put(key, written);
            }
        }
    }
}
