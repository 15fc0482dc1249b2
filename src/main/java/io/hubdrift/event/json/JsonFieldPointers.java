package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonPointer;
import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The JSON pointers at which a record's fields are looked for: those that the user gave, and the standard ones that
 * they leave free.
 *
 * <p>A tie that is looked for under {@code after} is taken to be in a change-data-capture envelope, as Debezium writes
 * them. Its op and a time are beside {@code after}, and a deleted row is under {@code before}.
 *
 * @param memberIds where a member that is an object has its id; the lowest number wins
 */
record JsonFieldPointers(JsonPointerTree<PointerTarget> slots, JsonPointerTree<Integer> memberIds) {
    private static final Pattern IN_ENVELOPE = Pattern.compile("(.*?)/after(/.*)");
    private static final Pattern EACH_MEMBER = Pattern.compile("(.*?)/\\*(/.*|)");

    /**
     * The field that a JSON pointer leads to.
     *
     * @param name for messages
     * @param isSpare whether it is the envelope's, and counts only if the row lacks the field
     */
    record PointerTarget(Field field, String name, boolean isSpare) {}

    /** Throws {@link BadInputException} if two of the user's places overlap. */
    static JsonFieldPointers of(FieldMapping map) {
        JsonFieldPointers shape = new JsonFieldPointers(new JsonPointerTree<>(), new JsonPointerTree<>());
        for (Field field : Field.values()) {
            map.locationOf(field).ifPresent(place -> {
                PointerTarget other = shape.add(field, place, false);
                if (other != null) {
                    throw new BadInputException(other.field().flag() + " " + other.name() + " and " + field.flag() + " "
                            + place + " lead to the same value, or one inside the other");
                }
            });
        }
        Optional<String> envelope = map.locationOf(Field.SOURCE)
                .or(() -> map.locationOf(Field.MEMBERS))
                .map(IN_ENVELOPE::matcher)
                .filter(Matcher::matches)
                .map(place -> place.group(1));
        envelope.ifPresent(path -> shape.addEnvelope(map, path));
        for (Field field : Field.values()) {
            if (map.usesDefaultName(field) && !(field == Field.OP && envelope.isPresent())) {
                shape.add(field, field.standardName(), false);
            }
        }
        Matcher each = EACH_MEMBER.matcher(map.locationOf(Field.MEMBERS).orElse(""));
        List<String> ids =
                each.matches() && !each.group(2).isEmpty() ? List.of(each.group(2)) : List.of("/id", "/name");
        ids.forEach(id -> shape.memberIds.add(JsonPointer.compile(id), ids.indexOf(id)));
        return shape;
    }

    private void addEnvelope(FieldMapping map, String path) {
        if (map.usesDefaultName(Field.OP)) {
            add(Field.OP, path + "/op", false);
        }
        if (!FieldMapping.IGNORED.equals(map.locations().get(Field.TIME))) {
            add(Field.TIME, path + "/ts_ms", true);
        }
        for (Field field : List.of(Field.SOURCE, Field.TARGET, Field.MEMBERS, Field.GRAPH)) {
            map.locationOf(field)
                    .map(IN_ENVELOPE::matcher)
                    .filter(Matcher::matches)
                    .ifPresent(place -> add(field, place.group(1) + "/before" + place.group(2), true));
        }
    }

    private @Nullable PointerTarget add(Field field, String place, boolean isSpare) {
        Matcher each = EACH_MEMBER.matcher(place);
        String path = field == Field.MEMBERS && each.matches() ? each.group(1) : place;
        JsonPointer pointer = path.startsWith("/")
                ? JsonPointer.compile(path)
                : JsonPointer.empty().appendProperty(path);
        return slots.add(pointer, new PointerTarget(field, path, isSpare));
    }
}
