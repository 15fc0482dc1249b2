package io.hubdrift.alert;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a person thought of an alert. It changes no report and no model.
 *
 * @param id that of the alert
 * @param node that of the alert, so that what is about one person can be erased
 */
public record Verdict(
        String id,
        @Nullable String node,
        Judgement verdict,
        @Nullable String note) {
    public Verdict {
        Objects.requireNonNull(id);
        Objects.requireNonNull(verdict);
    }

    /** The verdicts that can be given. */
    public enum Judgement {
        USEFUL,
        NOT_USEFUL,
        SEEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
