package io.hubdrift.history.read;

import io.hubdrift.alert.Alert;
import io.hubdrift.base.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of the alerts that pass an {@link AlertFilter}, newest first.
 *
 * @param total how many pass it, on all pages
 * @param next where the following page starts, if there is one
 */
public record AlertPage(
        List<JudgedAlert> alerts, long total, @Nullable Cursor next) {
    /** An alert, with its verdict if it has one. */
    public record JudgedAlert(
            Alert alert, @Nullable String verdict, @Nullable String note) {}

    /**
     * The place of a page's first alert in the order of all. It is no row number, so new alerts do not shift the pages,
     * and it holds for the history of any instance.
     */
    public record Cursor(long endMs, int place, String graph) {
        public static Cursor parse(String text) {
            try {
                String[] parts = new String(Base64.getUrlDecoder().decode(text), StandardCharsets.UTF_8).split(" ", 3);
                return new Cursor(Long.parseLong(parts[0]), Integer.parseInt(parts[1]), parts[2]);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new BadInputException("cursor must be the 'next' of an earlier answer", e);
            }
        }

        @Override
        public String toString() {
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString((endMs + " " + place + " " + graph).getBytes(StandardCharsets.UTF_8));
        }
    }
}
