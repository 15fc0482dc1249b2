package io.hubdrift.file.csv;

import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.Delimiter;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Guesses the delimiter of a table, by splitting its first rows with each candidate. */
final class DelimiterDetector {
    /** A delimiter earlier in the order wins if it splits this share of as many rows as the best one. */
    private static final double NEARLY_AS_MANY = 0.6;

    /** The share of rows that a delimiter must split. */
    private static final double MOST = 0.8;

    private DelimiterDetector() {}

    /**
     * The first rows of a table of events or ties, split by the delimiter that gives a header or else the most columns.
     */
    static CsvSample bestSample(TextFile file, FileSettings settings, FileContent content) throws IOException {
        Delimiter given = settings.delimiter();
        if (given != null) {
            return new CsvSample(file, given, settings);
        }
        List<CsvSample> samples = new ArrayList<>();
        CsvSample lastResort = null;
        for (Delimiter delimiter : Delimiter.values()) {
            CsvSample sample = new CsvSample(file, delimiter, settings);
            if (sample.namedHeader().isPresent()) {
                return sample;
            }
            // Only a header, or the lack of any other candidate, shows that the members' separator is the delimiter
            // too.
            if (delimiter.mark().equals(settings.membersSeparator())) {
                lastResort = sample;
            } else {
                samples.add(sample);
            }
        }
        if (lastResort != null && samples.stream().allMatch(sample -> sample.width() < 2)) {
            return lastResort;
        }
        int usualWidth = settings.columns().isEmpty()
                ? content.usualMinWidth()
                : settings.columns().size();
        int minWidth = samples.stream().anyMatch(sample -> sample.width() >= usualWidth) ? usualWidth : 2;
        double best = samples.stream()
                .mapToDouble(sample -> sample.shareAsWideAs(minWidth))
                .max()
                .orElseThrow();
        return samples.stream()
                .filter(sample -> sample.shareAsWideAs(minWidth) >= NEARLY_AS_MANY * best)
                .findFirst()
                .orElseThrow();
    }

    /** The delimiters to try: the user's, or else all. */
    static List<Delimiter> candidates(FileSettings settings) {
        Delimiter given = settings.delimiter();
        return given == null ? List.of(Delimiter.values()) : List.of(given);
    }

    /** For a table whose columns may be anything. */
    static Delimiter ofAnyTable(TextFile file, FileSettings settings) throws IOException {
        if (settings.delimiter() != null) {
            return settings.delimiter();
        }
        for (Delimiter delimiter : Delimiter.values()) {
            if (new CsvSample(file, delimiter, settings).shareAsWideAs(2) >= MOST) {
                return delimiter;
            }
        }
        return Delimiter.TAB;
    }
}
