package io.hubdrift.file.summary;

import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the signs that a file's ids were misread: lists taken for one id, missing values, and two spellings of one. */
final class IdWarnings {
    private static final Set<String> MISSING = Set.of(
            "null",
            "NULL",
            "None",
            "NA",
            "N/A",
            "n/a",
            "#N/A",
            "#REF!",
            "#VALUE!",
            "#NAME?",
            "nan",
            "NaN",
            "\\N",
            "undefined");

    private IdWarnings() {}

    static List<String> of(IdCounts counts) {
        List<String> ids = counts.ids();
        List<String> warnings = new ArrayList<>();
        List<String> lists = matching(ids, IdWarnings::looksLikeAList);
        if (!lists.isEmpty()) {
            warnings.add(Phrases.count(lists.size(), "id")
                    + (lists.size() == 1 ? " may be a list: " : " may be lists, such as ")
                    + BadRecordException.quote(lists.get(0)) + "; --members-separator splits them");
        }
        List<String> missing = matching(ids, MISSING::contains);
        if (!missing.isEmpty()) {
            warnings.add(BadRecordException.quote(missing.get(0))
                    + " is read as a node; if it stands for nobody, give --exclude "
                    + BadRecordException.quote(String.join(",", missing)));
        }
        List<String> twins = matching(
                ids, id -> !id.equals(id.toLowerCase(Locale.ROOT)) && counts.contains(id.toLowerCase(Locale.ROOT)));
        if (!twins.isEmpty()) {
            warnings.add(BadRecordException.quote(twins.get(0)) + " and "
                    + BadRecordException.quote(twins.get(0).toLowerCase(Locale.ROOT))
                    + " are different nodes, as case matters in an id");
        }
        List<String> rounded = matching(ids, id -> id.indexOf('+') > 0 && id.matches("\\d([.,]\\d+)?[eE]\\+\\d+"));
        if (!rounded.isEmpty()) {
            warnings.add("a spreadsheet seems to have rounded ids such as " + BadRecordException.quote(rounded.get(0))
                    + ", which makes one node of several; export them as text");
        }
        if (counts.looksTwoMode()) {
            warnings.add("no id is both a source and a target; if one side is papers, meetings or the like, "
                    + "--via-field and --members-field tie the people who share one");
        }
        return warnings;
    }

    /** One comma is usual in a name, and two in "King, Martin, Jr.". */
    private static boolean looksLikeAList(String id) {
        int comma = id.indexOf(',');
        return id.indexOf(';') > 0
                || id.indexOf('|') > 0
                || id.indexOf('\n') > 0
                || (comma > 0 && !id.endsWith(".") && (id.indexOf(',', comma + 1) > 0 || !id.contains(" ")));
    }

    private static List<String> matching(List<String> ids, Predicate<String> test) {
        return ids.stream().filter(test).sorted().toList();
    }
}
