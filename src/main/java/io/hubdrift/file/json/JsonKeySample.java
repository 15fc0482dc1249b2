package io.hubdrift.file.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.file.format.FieldNameMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of a JSON file's first objects, which stand in for a header. */
final class JsonKeySample {
    private static final int MAX_OBJECTS = 1000;
    private static final int MAX_KEYS = 1000;

    private final Set<String> keys = new LinkedHashSet<>();
    private int objects;

    boolean wantsMore() {
        return objects < MAX_OBJECTS;
    }

    /** Reads objects, bare or in an array, as far as their syntax holds. */
    void survey(JsonParser parser) throws IOException {
        try (parser) {
            for (JsonToken token = parser.nextToken(); token != null && wantsMore(); token = parser.nextToken()) {
                if (token == JsonToken.END_OBJECT) {
                    objects++;
                } else if (token == JsonToken.FIELD_NAME) {
                    if (keys.size() < MAX_KEYS) {
                        keys.add(parser.currentName());
                    }
                    parser.nextToken();
                    parser.skipChildren();
                }
            }
        } catch (JsonProcessingException e) {
            objects++; // The reading proper reports it.
        }
    }

    /** The user's map, with the fields that it leaves open and that go by another usual name here. */
    FieldMapping complete(FieldMapping given) {
        List<String> names = new ArrayList<>(keys);
        FieldNameMatcher fieldNames = new FieldNameMatcher(given);
        boolean hasPair = keys.containsAll(List.of("source", "target"))
                || !(fieldNames.matches(Field.SOURCE, names).isEmpty()
                        || fieldNames.matches(Field.TARGET, names).isEmpty());
        Map<Field, String> places = new EnumMap<>(Field.class);
        places.putAll(given.locations());
        for (Field field : Field.values()) {
            boolean isWanted = switch (field) {
                case SOURCE, TARGET -> hasPair || !given.locations().isEmpty();
                case MEMBERS -> !hasPair;
                default -> true;
            };
            if (isWanted && given.usesDefaultName(field) && !keys.contains(field.standardName())) {
                List<Integer> claims = fieldNames.matches(field, names);
                if (claims.size() > 1) {
                    throw new BadInputException("both " + BadRecordException.quote(names.get(claims.get(0))) + " and "
                            + BadRecordException.quote(names.get(claims.get(1))) + " could be the " + field + "; give "
                            + field.flag());
                }
                claims.forEach(position -> places.put(field, names.get(position)));
            }
        }
        return new FieldMapping(places, given.membersSeparator());
    }
}
