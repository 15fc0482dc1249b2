package io.hubdrift.file.format;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sets of times in Gephi's tables: instants as in {@code <[2004, 2007, 2009]>}, and intervals as in {@code
 * <[2004, 2007]; [2009, Infinity]>}. Two times in one pair of brackets may be either, so the whole file is surveyed.
 */
public final class GephiTimes {
    private static final Pattern GROUP = Pattern.compile("[\\[(]([^\\[\\]()]*+)[])]");

    private boolean hasPairs;
    private boolean hasInstants;
    private boolean hasIntervals;

    /** Takes the user's word for it, if they have given {@code --end-field}. */
    public GephiTimes(FieldMapping settings) {
        hasIntervals = settings.locationOf(Field.END).isPresent();
        hasInstants = !hasIntervals && settings.locations().containsKey(Field.END);
    }

    public static boolean isSet(@Nullable String time) {
        return time != null && time.startsWith("<") && time.endsWith(">");
    }

    /** Gives the first time of a set. */
    public String survey(String set) {
        List<List<String>> groups = groups(set);
        hasIntervals |= groups.size() > 1;
        hasPairs |= groups.stream().anyMatch(group -> group.size() == 2);
        hasInstants |= groups.stream().anyMatch(group -> group.size() != 2);
        return groups.isEmpty() ? set : groups.get(0).get(0);
    }

    public void check() {
        if (hasPairs && !hasInstants && !hasIntervals) {
            throw new BadInputException(
                    "its times come in twos; give their column as --end-field too if those are a start "
                            + "and an end, or --end-field - if they are two instants");
        }
    }

    /** Sets the record's time to each instant or interval of a set in turn. */
    public void forEach(String set, FieldValues fields, Runnable reader) {
        List<List<String>> groups = groups(set);
        boolean isEnd = set.equals(fields.get(Field.END));
        for (List<String> group : groups.isEmpty() ? List.of(List.of(set)) : groups) {
            boolean isInterval = hasIntervals && group.size() == 2;
            for (String time : isInterval ? group.subList(0, 1) : group) {
                fields.set(Field.TIME, time);
                if (isInterval || isEnd) {
                    fields.set(Field.END, isInterval ? group.get(1) : "");
                }
                reader.run();
            }
        }
    }

    /** The times in each pair of brackets. */
    public static List<List<String>> groups(String set) {
        return GROUP.matcher(set)
                .results()
                .map(group -> Stream.of(group.group(1).split(",", -1))
                        .map(String::strip)
                        .toList())
                .toList();
    }
}
