package io.hubdrift.file.text;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.BadRecordException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Detects the encoding of a text file. Unicode tells itself apart, and Western European text is taken as Windows-1252.
 * Other scripts have several encodings that a few names cannot decide between, so the user is shown each and asked.
 */
final class EncodingDetector {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_WORDS = 1000;
    private static final List<String> OTHER_SCRIPTS = List.of(
            "windows-1251",
            "KOI8-R",
            "windows-31j",
            "EUC-JP",
            "GB18030",
            "Big5",
            "x-windows-949",
            "windows-1253",
            "windows-1252");
    private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xff]++");

    private EncodingDetector() {}

    static Charset detect(Path path, byte[] head) throws IOException {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.matches("feff.*|00..00..")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : byWords(wordsBeyondAscii(path));
    }

    /** As ISO 8859-1, which keeps the bytes. */
    private static List<String> wordsBeyondAscii(Path path) throws IOException {
        List<String> words = new ArrayList<>();
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream in = Files.newInputStream(path)) {
            for (int length = 1; length > 0 && words.size() < MAX_WORDS; ) {
                length = in.readNBytes(buffer, 0, buffer.length);
                int bits = 0;
                for (int i = 0; i < length; i++) {
                    bits |= buffer[i];
                }
                if (bits < 0) {
                    WORD.matcher(new String(buffer, 0, length, StandardCharsets.ISO_8859_1))
                            .results()
                            .map(MatchResult::group)
                            .filter(word -> highBytes(word) > 0)
                            .forEach(words::add);
                }
            }
        }
        return words;
    }

    /** A mix of UTF-8 and something else is UTF-8 with bad rows. But some Chinese words are valid UTF-8 by chance. */
    private static Charset byWords(List<String> words) {
        List<String> legacy = words.stream()
                .filter(word -> decoded(word, StandardCharsets.UTF_8).isEmpty())
                .toList();
        List<String> foreign =
                legacy.stream().filter(EncodingDetector::isOfAnotherScript).toList();
        if (2 * foreign.size() > words.size()) {
            String word = foreign.stream()
                    .limit(10)
                    .max(Comparator.comparingInt(String::length))
                    .orElseThrow();
            throw new BadInputException(
                    "it is neither UTF-8 nor Western European; give the --encoding in which this is a word: "
                            + OTHER_SCRIPTS.stream()
                                    .filter(Charset::isSupported)
                                    .flatMap(name -> decoded(word, Charset.forName(name))
                                            .map(text -> name + " " + BadRecordException.quote(text))
                                            .stream())
                                    .collect(Collectors.joining(", ")));
        }
        return !words.isEmpty() && legacy.size() == words.size()
                ? Charset.forName("windows-1252")
                : StandardCharsets.UTF_8;
    }

    /** A Western word has a few accents among plain letters. Shift JIS mixes in ASCII too, but starts below 0xa0. */
    private static boolean isOfAnotherScript(String word) {
        long high = highBytes(word);
        long lowLeads = word.chars().filter(c -> c >= 0x81 && c <= 0x9f).count();
        return high >= 2
                && (4 * high >= 3L * word.length()
                        || (lowLeads >= 2 && 2 * high >= word.length() && word.length() > 3));
    }

    private static long highBytes(String word) {
        return word.chars().filter(c -> c > 0x7f).count();
    }

    private static Optional<String> decoded(String word, Charset charset) {
        try {
            return Optional.of(charset.newDecoder()
                    .decode(ByteBuffer.wrap(word.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
