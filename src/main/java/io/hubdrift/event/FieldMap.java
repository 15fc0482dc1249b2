package io.hubdrift.event;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.Whitespace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the user has said that fields are.
 *
 * @param places a column's or a key's name, a JSON pointer, or {@link #NOWHERE}
 * @param membersSeparator what stands between members that come as one text
 */
public record FieldMap(Map<Field, String> places, @Nullable String membersSeparator) {
    public static final FieldMap STANDARD = new FieldMap(Map.of(), null);

    /** The place of a field that is to be passed over, even if the input has one of its usual name. */
    public static final String NOWHERE = "-";

    public FieldMap {
        Map<Field, String> ordered = new EnumMap<>(Field.class);
        ordered.putAll(places);
        places = Collections.unmodifiableMap(ordered);
        if (membersSeparator != null && membersSeparator.isEmpty()) {
            throw new BadInputException("--members-separator is empty");
        }
        places.forEach((field, place) -> {
            if (place.isBlank()) {
                throw new BadInputException(field.flag() + " is empty");
            }
        });
    }

    /** Where a field must be, if the user has named a place. */
    public Optional<String> placeOf(Field field) {
        return Optional.ofNullable(places.get(field)).filter(place -> !place.equals(NOWHERE));
    }

    /**
     * Whether to look for a field under its usual names. To name members is to say that there is no pair, and so on.
     */
    public boolean isUsual(Field field) {
        boolean hasPair =
                placeOf(Field.SOURCE).isPresent() || placeOf(Field.TARGET).isPresent();
        boolean isRuledOut = switch (field) {
            case SOURCE, TARGET -> placeOf(Field.MEMBERS).isPresent() && !hasPair;
            case MEMBERS -> hasPair;
            default -> false;
        };
        return !isRuledOut && !places.containsKey(field);
    }

    /** The members in one text, without the empty ones. */
    public List<String> split(String members) {
        String separator = Objects.requireNonNull(membersSeparator);
        List<String> ids = new ArrayList<>();
        for (int start = 0, end; start < members.length(); start = end + separator.length()) {
            end = members.indexOf(separator, start);
            end = end < 0 ? members.length() : end;
            if (!Whitespace.trim(members.substring(start, end)).isEmpty()) {
                ids.add(members.substring(start, end));
            }
        }
        return ids;
    }
}
