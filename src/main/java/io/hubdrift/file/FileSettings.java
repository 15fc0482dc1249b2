package io.hubdrift.file;

import io.hubdrift.event.Limits;
import io.hubdrift.event.TimeFormat;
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
        @Nullable String membersSeparator,
        @Nullable String commentMarks,
        @Nullable DecimalMark decimalMark,
        TimeFormat timeFormat,
        Limits limits,
        boolean skipBadRows) {
    public static final FileSettings AUTO =
            new FileSettings(null, null, null, List.of(), null, null, null, TimeFormat.AUTO, Limits.DEFAULT, false);
}
