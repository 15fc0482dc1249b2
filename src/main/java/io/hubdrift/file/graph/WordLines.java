package io.hubdrift.file.graph;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.NumberSyntax;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.LineReader;
import io.hubdrift.file.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the lines of Pajek or Matrix Market as words, without the blank ones and the comments, which start with %. */
final class WordLines implements Closeable {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\[[^\\[\\]]*+]|\\S++");
    private static final int MAX_DIGITS = 18;

    private final LineReader lines;
    private List<String> words = List.of();
    private long number;

    WordLines(TextFile file, FileSettings settings) throws IOException {
        lines = new LineReader(file.reader(), settings.limits().recordBytes());
    }

    /** Moves to the next line, if there is one. */
    boolean next() throws IOException {
        for (LineReader.Line line = lines.next(); line != null; line = lines.next()) {
            number = line.number();
            BadRecordException tooLong = line.fault();
            if (tooLong != null) {
                throw fault(tooLong.reason());
            }
            if (!line.text().isBlank() && !line.text().stripLeading().startsWith("%")) {
                words = WORD.matcher(line.text())
                        .results()
                        .map(word -> word.group(word.group(1) == null ? 0 : 1))
                        .toList();
                return true;
            }
        }
        return false;
    }

    long number() {
        return number;
    }

    List<String> words() {
        return words;
    }

    /** Empty past the end of the line. */
    String word(int position) {
        return position < words.size() ? words.get(position) : "";
    }

    /** A word as a whole number, or -1 if it is none. */
    long count(int position) {
        String word = word(position);
        return !word.isEmpty() && word.length() <= MAX_DIGITS && NumberSyntax.isDigits(word)
                ? Long.parseLong(word)
                : -1;
    }

    BadInputException fault(String what) {
        return new BadInputException("line " + number + ": " + what);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
