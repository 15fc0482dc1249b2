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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's field settings, which say where each {@link Field} is in their records.
 *
 * @param locations a column's or a key's name, a JSON pointer, or {@link #IGNORED}
 * @param membersSeparator what stands between members that come as one text
 */
public record FieldMapping(
        Map<Field, String> locations, @Nullable String membersSeparator) {
    public static final FieldMapping STANDARD = new FieldMapping(Map.of(), null);

    /** The place of a field that is to be passed over, even if the input has one of its usual name. */
    public static final String IGNORED = "-";

    public FieldMapping {
        Map<Field, String> ordered = new EnumMap<>(Field.class);
        ordered.putAll(locations);
        locations = Collections.unmodifiableMap(ordered);
        if (membersSeparator != null && membersSeparator.isEmpty()) {
            throw new BadInputException("--members-separator is empty");
        }
        if (!locations.getOrDefault(Field.VIA, IGNORED).equals(IGNORED)
                && Stream.of(Field.SOURCE, Field.TARGET, Field.MENTIONS, Field.END)
                        .map(locations::get)
                        .anyMatch(place -> place != null && !place.equals(IGNORED))) {
            throw new BadInputException(
                    "--via-field goes with --members-field, and not with a source, a target or an end");
        }
        locations.forEach((field, place) -> {
            if (place.isBlank()) {
                throw new BadInputException(field.flag() + " is empty");
            }
        });
    }

    /** Where a field must be, if the user has named a place. */
    public Optional<String> locationOf(Field field) {
        return Optional.ofNullable(locations.get(field)).filter(place -> !place.equals(IGNORED));
    }

    /**
     * Whether to look for a field under its usual names. To name members is to say that there is no pair, and so on.
     */
    public boolean usesDefaultName(Field field) {
        boolean hasPair =
                locationOf(Field.SOURCE).isPresent() || locationOf(Field.TARGET).isPresent();
        boolean hasVia = locationOf(Field.VIA).isPresent();
        boolean isRuledOut = switch (field) {
            case SOURCE -> hasVia || (locationOf(Field.MEMBERS).isPresent() && !hasPair);
            case TARGET ->
                hasVia
                        || locationOf(Field.MENTIONS).isPresent()
                        || (locationOf(Field.MEMBERS).isPresent() && !hasPair);
            case MEMBERS -> hasPair;
            case MEMBER, VIA -> hasPair || locationOf(Field.MEMBERS).isPresent();
            case MENTIONS, END -> true;
            default -> false;
        };
        return !isRuledOut && !locations.containsKey(field);
    }

    /** The parts of a location such as "To,Cc" or "Year,Month,Day"; none if it is a single one. */
    public List<String> partsOf(Field field) {
        String location = locationOf(field).orElse("");
        boolean hasParts = (field == Field.TARGET || field == Field.TIME) && location.contains(",");
        return hasParts
                ? Stream.of(location.split(","))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .toList()
                : List.of();
    }

    public FieldMapping withSeparator(String separator) {
        return new FieldMapping(locations, separator);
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
