package io.hubdrift.file.format;

import io.hubdrift.event.InputLimits;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file. Whatever is null or empty is worked out from the file.
 *
 * @param columns the name of each column by position, with "-" for one to pass over
 * @param commentMarks the characters that start a comment line
 */
public record FileSettings(
        @Nullable Charset encoding,
        @Nullable Delimiter delimiter,
        @Nullable Boolean hasHeader,
        List<String> columns,

        @Nullable String commentMarks,
        @Nullable DecimalMark decimalMark,
        EventFormat format,
        boolean skipBadRows) {
    public static final FileSettings AUTO =
            new FileSettings(null, null, null, List.of(), null, null, EventFormat.DEFAULT, false);

    public InputLimits limits() {
        return format.limits();
    }

    public FieldNameMatcher names() {
        return new FieldNameMatcher(format.fields());
    }

    public @Nullable String membersSeparator() {
        return format.fields().membersSeparator();
    }
}
