package io.hubdrift.event;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text of one record or row, by field, before it has been parsed. */
public final class FieldValues {
    private final Map<Field, String> texts = new EnumMap<>(Field.class);
    private @Nullable List<String> members;

    public @Nullable String get(Field field) {
        return texts.get(field);
    }

    public boolean has(Field field) {
        return field == Field.MEMBERS ? members != null : texts.containsKey(field);
    }

    public void set(Field field, String text) {
        texts.put(field, text);
    }

    public void remove(Field field) {
        texts.remove(field);
    }

    public @Nullable List<String> members() {
        return members;
    }

    public void setMembers(List<String> ids) {
        members = ids;
    }

    /** Takes a field from others, if it is missing here. */
    public void fillFrom(FieldValues others, Field field) {
        if (field == Field.MEMBERS && members == null) {
            members = others.members;
        }
        texts.computeIfAbsent(field, others.texts::get);
    }
}
