package io.hubdrift.event.cdc;

import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.RecordKey;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the user's field settings how a row is wrapped. A tie under {@code after} is in Debezium's envelope. */
public final class RowLocations {
    /** The fields that say who is tied. */
    public static final List<Field> ENDS = List.of(Field.SOURCE, Field.TARGET, Field.MEMBERS, Field.VIA);

    private static final Pattern IN_ENVELOPE = Pattern.compile("(.*?)/after(/.*)");
    private static final String PAYLOAD = "/payload";

    private RowLocations() {}

    /** The pointer to the envelope, if there is one. */
    public static Optional<String> envelope(FieldMapping map) {
        return ENDS.stream()
                .flatMap(field -> map.locationOf(field).stream())
                .map(IN_ENVELOPE::matcher)
                .filter(Matcher::matches)
                .map(place -> place.group(1))
                .findFirst();
    }

    /** Where the row as it was has a field that the envelope has under {@code after}. */
    public static Optional<String> before(String location) {
        Matcher place = IN_ENVELOPE.matcher(location);
        return place.matches() ? Optional.of(place.group(1) + "/before" + place.group(2)) : Optional.empty();
    }

    /** The pointer to what Kafka Connect has put beside its schema, or "" if the records have no schema in them. */
    public static String payload(FieldMapping map) {
        return map.locations().values().stream().anyMatch(place -> place.startsWith(PAYLOAD + "/")) ? PAYLOAD : "";
    }

    /** Where a record's key would have a field. It holds bare columns, without an envelope. */
    public static String inKey(FieldMapping map, Field field) {
        String location = map.locationOf(field).orElse(field.standardName());
        Matcher place = IN_ENVELOPE.matcher(location);
        return location.startsWith(RecordKey.PREFIX)
                ? location.substring(RecordKey.PREFIX.length())
                : place.matches() ? place.group(2) : location.replaceFirst("^" + PAYLOAD + "/", "/");
    }
}
