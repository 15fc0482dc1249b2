package io.hubdrift.file.csv;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.time.TimeFormat;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.text.DecimalMark;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Guesses the columns of a table without a header: source, target, [weight], time, unless the time is plainly first.
 */
final class ColumnGuesser {
    /** 1980 to 2100, in seconds. */
    private static final double MIN_EPOCH = 3.2e8;

    private static final double MAX_EPOCH = 4.1e9;

    private final List<CsvRow> rows;

    private ColumnGuesser(List<CsvRow> rows) {
        this.rows = rows;
    }

    /** Guesses from the first rows, of which most have this width. */
    static ColumnMapping of(List<CsvRow> sample, int width, FileContent content) {
        ColumnGuesser guess = new ColumnGuesser(
                sample.stream().filter(row -> row.width() == width).toList());
        String names = content != FileContent.EVENTS ? guess.ofEdges(width, sample) : guess.ofEvents(width);
        return ColumnMapping.named(List.of(names.split(",")));
    }

    /** Whether a cell is a number or a date, as no header is. */
    static boolean isValue(String cell) {
        return DecimalMark.isNumber(cell) || TimeFormat.looksLikeDate(cell);
    }

    private String ofEdges(int width, List<CsvRow> sample) {
        if (width > 3) {
            throw tooWide(width, FileContent.EDGES);
        }
        if (width == 3 && (isPlainlyTime(0) != isPlainlyTime(1) || (isPlainlyTime(2) && !isPlainlyTime(1)))) {
            throw new BadInputException("one of its columns looks like a time, which an edge list does not have;"
                    + " give --columns source,target,- to pass over it, or --columns source,target,weight");
        }
        boolean hasWeights = sample.stream().anyMatch(row -> row.width() == 3 && isValue(row.cell(2)));
        return width == 3 || hasWeights ? "source,target,weight" : "source,target";
    }

    private String ofEvents(int width) {
        if (width > 4) {
            throw tooWide(width, FileContent.EVENTS);
        }
        if (width < 3) {
            throw new BadInputException(
                    "it has " + width + " columns, but an event needs a source, a target and a time;"
                            + " for lists of members, give --columns time,members and --members-separator");
        }
        if (width == 4 && isPlainlyTime(2) && isPlainlyTime(3)) {
            throw new BadInputException(
                    "its last two columns both look like times; give --columns source,target,time,end if "
                            + "they are a start and an end, or --columns source,target,time,- to pass over one");
        }
        if (width == 4 && isPlainlyTime(2)) {
            return "source,target,time,weight";
        }
        String tie = width == 4 ? "source,target,weight" : "source,target";
        return isTimeFirst(width - 1) ? "time," + tie : tie + ",time";
    }

    private boolean isTimeFirst(int last) {
        if (isDate(0) != isDate(last)) {
            return isDate(0);
        }
        if (isPlainlyTime(0) != isPlainlyTime(last) && !isPlainlyTime(1)) {
            return isPlainlyTime(0);
        }
        if (!mostly(0, ColumnGuesser::isValue) || !mostly(last, ColumnGuesser::isValue)) {
            return mostly(0, ColumnGuesser::isValue);
        }
        // All are bare numbers. The second column holds ids either way, and ids recur at the other end of a tie.
        if (!ascends(0) || (ascends(last) && sharedWithSecond(0) >= sharedWithSecond(2))) {
            return false;
        }
        if (sharedWithSecond(0) == 0 && sharedWithSecond(2) > 0) {
            return true;
        }
        if (sharedWithSecond(0) > 0 && sharedWithSecond(2) == 0) {
            return false;
        }
        throw new BadInputException("the time could be its first column or its last" + FileContent.EVENTS.advice());
    }

    private boolean isDate(int column) {
        return mostly(column, TimeFormat::looksLikeDate);
    }

    private boolean isPlainlyTime(int column) {
        return isDate(column) || mostly(column, ColumnGuesser::isRecentEpoch);
    }

    private static boolean isRecentEpoch(String cell) {
        double number = DecimalMark.parseEither(cell);
        return IntStream.of(0, 3, 6, 9)
                .mapToDouble(digits -> number / Math.pow(10, digits))
                .anyMatch(seconds -> seconds >= MIN_EPOCH && seconds <= MAX_EPOCH);
    }

    private boolean ascends(int column) {
        return IntStream.range(1, rows.size())
                .noneMatch(i -> DecimalMark.parseEither(rows.get(i).cell(column))
                        < DecimalMark.parseEither(rows.get(i - 1).cell(column)));
    }

    /** How many of a column's distinct values are also in the second column. */
    private long sharedWithSecond(int column) {
        Set<String> second = rows.stream().map(row -> row.cell(1)).collect(Collectors.toSet());
        return rows.stream()
                .map(row -> row.cell(column))
                .distinct()
                .filter(second::contains)
                .count();
    }

    private boolean mostly(int column, Predicate<String> test) {
        return 2 * rows.stream().filter(row -> test.test(row.cell(column))).count() > rows.size();
    }

    private static BadInputException tooWide(int width, FileContent content) {
        return new BadInputException("it has " + width + " columns and no header" + content.advice()
                + (content == FileContent.EVENTS
                        ? ""
                        : ", or give --file-format adjacency if each row is a node and its neighbours"));
    }
}
