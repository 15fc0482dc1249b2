package io.hubdrift.event;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text of one record or row, by field, before {@link EventRules} have looked at it. */
public final class Fields {
    private final Map<Field, String> texts = new EnumMap<>(Field.class);
    private @Nullable List<String> members;

    public @Nullable String get(Field field) {
        return texts.get(field);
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
}
