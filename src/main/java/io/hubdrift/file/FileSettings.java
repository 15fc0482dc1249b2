package io.hubdrift.file;

import io.hubdrift.event.EventFormat;
import io.hubdrift.event.Limits;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null or empty is worked out from the file.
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
            new FileSettings(null, null, null, List.of(), null, null, EventFormat.USUAL, false);

    Limits limits() {
        return format.limits();
    }

    FieldNames names() {
        return new FieldNames(format.fields());
    }

    @Nullable
    String membersSeparator() {
        return format.fields().membersSeparator();
    }
}
