package io.hubdrift.file.text;

import io.hubdrift.base.NumberSyntax;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The decimal separator of a number: a point or a comma. The other mark, a space or an apostrophe may group its
 * thousands.
 */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern groupMarks;
    private final Pattern spelling;

    DecimalMark(char mark, char groupMark) {
        this.mark = mark;
        groupMarks = Pattern.compile("[" + groupMark + " '\\u2019\\u00a0\\u202f]");
        spelling = Pattern.compile("[+-]?(?:\\d*+|[1-9]\\d{0,2}(?:" + groupMarks + "\\d{3})++)(?:[" + mark
                + "]\\d*+)?(?:[eE][+-]?\\d++)?");
    }

    /** Whether a cell is a number with either mark. */
    public static boolean isNumber(String cell) {
        return !Double.isNaN(parseEither(cell));
    }

    /** The number in a cell that may have either mark, or NaN. */
    public static double parseEither(String cell) {
        String text = cell.replace(',', '.');
        return NumberSyntax.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
    }

    /** Whether a cell has either mark. One that has not reads the same both ways. */
    public static boolean isIn(String cell) {
        return cell.indexOf(POINT.mark) >= 0 || cell.indexOf(COMMA.mark) >= 0;
    }

    /** The mark, if a cell is a number with one of them and not with the other. */
    public static @Nullable DecimalMark shownBy(String cell) {
        boolean point = POINT.spells(cell);
        return point == COMMA.spells(cell) ? null : point ? POINT : COMMA;
    }

    /** Whether a cell is one number with a point and another with a comma, as 1,234 is. */
    public static boolean isDoubtful(String cell) {
        return POINT.spells(cell) && COMMA.spells(cell) && !POINT.plain(cell).equals(COMMA.plain(cell));
    }

    /** A number as JSON would have it. Any other text comes back as it is. */
    public String plain(String cell) {
        return !NumberSyntax.isDigits(cell) && spells(cell)
                ? groupMarks.matcher(cell).replaceAll("").replace(mark, '.')
                : cell;
    }

    private boolean spells(String cell) {
        return spelling.matcher(cell).matches();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
