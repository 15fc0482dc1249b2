package io.hubdrift.file.format;

import io.hubdrift.base.TieKind;
import io.hubdrift.event.InputLimits;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.file.text.DecimalMark;
import io.hubdrift.file.text.Delimiter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file. Whatever is null or empty is worked out from the file.
 *
 * @param hasQuotes whether double quotes enclose cells, or are text like any other
 * @param columns the name of each column by position, with "-" for one to pass over
 * @param commentMarks the characters that start a comment line
 */
public record FileSettings(
        @Nullable Charset encoding,
        @Nullable Delimiter delimiter,
        @Nullable Boolean hasQuotes,
        @Nullable Boolean hasHeader,
        List<String> columns,
        @Nullable String commentMarks,
        @Nullable DecimalMark decimalMark,
        EventFormat format,
        boolean skipBadRows,
        FileSelection selection) {
    public static final FileSettings AUTO = of(EventFormat.DEFAULT, false);

    /** With everything about the file left to be worked out. */
    public static FileSettings of(EventFormat format, boolean skipBadRows) {
        return new FileSettings(null, null, null, null, List.of(), null, null, format, skipBadRows, FileSelection.AUTO);
    }

    /** For the CSV that a workbook or a Parquet file has been converted to. */
    public FileSettings forConvertedTable(@Nullable Boolean header) {
        return new FileSettings(
                encoding,
                Delimiter.COMMA,
                true,
                header,
                columns,
                Objects.requireNonNullElse(commentMarks, ""),
                decimalMark,
                format,
                skipBadRows,
                selection);
    }

    public FileSettings with(TieKind kind) {
        return with(format.with(kind));
    }

    public FileSettings with(EventFormat other) {
        return new FileSettings(
                encoding,
                delimiter,
                hasQuotes,
                hasHeader,
                columns,
                commentMarks,
                decimalMark,
                other,
                skipBadRows,
                selection);
    }

    public InputLimits limits() {
        return format.limits();
    }

    public FieldNameMatcher names() {
        return new FieldNameMatcher(format.fields());
    }

    public @Nullable String membersSeparator() {
        return format.fields().membersSeparator();
    }

    /** Whether the user has said that the file is in this format. */
    public boolean isGiven(TextFormat candidate) {
        return candidate == selection.format();
    }

    /** Whether the user has said that it is in another. */
    public boolean rulesOut(TextFormat candidate) {
        return selection.format() != null && !isGiven(candidate);
    }

    /** Whether the user has said which columns to read, so that the file is a table of events or ties. */
    public boolean namesColumns() {
        return !columns.isEmpty() || names().needsHeader();
    }
}
