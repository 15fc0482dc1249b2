package io.hubdrift.status.rejection;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.format.FieldNameMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The keys that a refused JSON record has, and the field settings that would probably read it.
 *
 * @param keys as a field setting would name them: a pointer if they are nested
 * @param likelyFlags empty if there is no guess, or if the settings in force are the guess
 */
public record FieldSuggestion(List<String> keys, String likelyFlags) {
    public static final FieldSuggestion UNKNOWN = new FieldSuggestion(List.of(), "");

    private static final JsonFactory JSON = new JsonFactory();
    private static final int MAX_SHOWN = 12;
    private static final int MAX_LOOKED_AT = 100;
    private static final int MAX_KEY_CHARS = 60;
    private static final int MAX_DEPTH = 4;

    /** A key that holds text, a number or a list. */
    private record Key(String place, String name, boolean isList, boolean isTime) {}

    public FieldSuggestion {
        keys = List.copyOf(keys);
    }

    /** Looks at a record that these settings could not read. */
    public static FieldSuggestion of(byte[] record, FieldMapping settings) {
        List<Key> keys = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(record)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                collect(parser, 1, keys);
            }
        } catch (IOException e) {
            return UNKNOWN;
        }
        return new FieldSuggestion(
                keys.stream().map(Key::place).limit(MAX_SHOWN).toList(), flags(guess(keys), settings));
    }

    private static void collect(JsonParser parser, int depth, List<Key> keys) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            String place = depth == 1 && !name.startsWith("/")
                    ? name
                    : parser.getParsingContext().pathAsPointer().toString();
            JsonToken value = parser.nextToken();
            boolean isWanted = keys.size() < MAX_LOOKED_AT && place.length() <= MAX_KEY_CHARS;
            // The row as it was, and the description of its columns, in a change-data-capture envelope.
            boolean isAside = name.equals("before") || name.equals("schema");
            if (isWanted && value == JsonToken.START_OBJECT && depth < MAX_DEPTH && !isAside) {
                collect(parser, depth + 1, keys);
            } else if (isWanted && value != JsonToken.START_OBJECT && value != JsonToken.VALUE_NULL) {
                keys.add(new Key(place, name, value == JsonToken.START_ARRAY, isTime(parser)));
            }
            parser.skipChildren();
        }
    }

    private static boolean isTime(JsonParser value) throws IOException {
        String text = value.getText();
        if (text.length() > MAX_KEY_CHARS || text.matches("[-+\\d.eE]{0,9}")) {
            return false;
        }
        try {
            TimeFormat.AUTO.parse(text);
            return true;
        } catch (BadRecordException badRecord) {
            return false;
        }
    }

    /** Goes by the usual names, and failing those by the kinds of value and their order. */
    private static Map<Field, Key> guess(List<Key> keys) {
        Map<Field, Key> guess = new EnumMap<>(Field.class);
        List<String> names = keys.stream().map(FieldSuggestion::telling).toList();
        for (Field field : List.of(Field.SOURCE, Field.TARGET, Field.MEMBERS, Field.TIME)) {
            FieldNameMatcher.DEFAULT.matches(field, names).stream()
                    .map(keys::get)
                    .filter(key -> key.isList() == (field == Field.MEMBERS))
                    .findFirst()
                    .ifPresent(key -> guess.put(field, key));
        }
        keys.stream().filter(Key::isTime).findFirst().ifPresent(key -> guess.putIfAbsent(Field.TIME, key));
        for (Field field : guess.containsKey(Field.MEMBERS) ? List.<Field>of() : List.of(Field.SOURCE, Field.TARGET)) {
            keys.stream()
                    .filter(key -> !key.isList() && !key.isTime() && !guess.containsValue(key))
                    .filter(key -> !key.name().matches("(?i)id|op|type|graph|weight"))
                    .findFirst()
                    .ifPresent(key -> guess.putIfAbsent(field, key));
        }
        if (guess.containsKey(Field.SOURCE) && guess.containsKey(Field.TARGET)) {
            guess.remove(Field.MEMBERS);
            return guess;
        }
        guess.keySet().removeAll(List.of(Field.SOURCE, Field.TARGET));
        keys.stream().filter(Key::isList).findFirst().ifPresent(key -> guess.putIfAbsent(Field.MEMBERS, key));
        return guess.containsKey(Field.MEMBERS) ? guess : Map.of();
    }

    /** The part of a key that tells its role: "sender" in /sender/id. */
    private static String telling(Key key) {
        String[] parts = key.place().split("/", -1);
        return parts.length > 2 && key.name().matches("(?i)id|name|login|email|address")
                ? parts[parts.length - 2]
                : key.name();
    }

    private static String flags(Map<Field, Key> guess, FieldMapping settings) {
        return guess.entrySet().stream()
                .filter(entry -> {
                    String given = settings.locationOf(entry.getKey())
                            .orElse(entry.getKey().standardName());
                    return !List.of(given, given.replaceFirst("^/", ""))
                            .contains(entry.getValue().place());
                })
                .map(entry ->
                        entry.getKey().flag() + " " + shellWord(entry.getValue().place()))
                .collect(Collectors.joining(" "));
    }

    /** A key comes from the input, and the message is there to be pasted into a shell. */
    private static String shellWord(String text) {
        return text.matches("[\\w/][\\w/.-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
