package io.hubdrift.history.sql;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The forms in which the history keeps users' text: to show, to look up and to search. */
public final class StoredText {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    /**
     * What people type for the small letters that Unicode does not split into a letter and an accent. Folded texts are
     * stored, so a change here needs a migration in {@link HistorySchema}.
     */
    static final Map<String, String> PLAIN_LETTERS = Stream.of(
                    "ø o", "ł l", "đ d", "ı i", "ð d", "þ th", "ß ss", "æ ae", "œ oe", "ħ h", "ŧ t", "ŋ n", "ə e",
                    "ς σ", "’ '")
            .collect(Collectors.toUnmodifiableMap(pair -> pair.substring(0, 1), pair -> pair.substring(2)));

    private static final Pattern SPECIAL_LETTERS = Pattern.compile(String.join("|", PLAIN_LETTERS.keySet()));

    private StoredText() {}

    /** PostgreSQL's text cannot hold the character NUL, so both databases get the symbol for it. */
    public static String of(String text) {
        return text.replace('\0', '\u2400');
    }

    /**
     * The key of a node or a graph: the first eight bytes of the SHA-256 of its name. It keeps rows small, and fits an
     * index however long the name is.
     */
    public static long key(String name) {
        try {
            return ByteBuffer.wrap(
                            MessageDigest.getInstance("SHA-256").digest(of(name).getBytes(StandardCharsets.UTF_8)))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }

    /** Without case and accents, and in plain letters. */
    public static String folded(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (lower.chars().allMatch(letter -> letter < 128)) {
            return lower;
        }
        String bare = ACCENTS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD))
                .replaceAll("");
        return SPECIAL_LETTERS.matcher(bare).replaceAll(letter -> PLAIN_LETTERS.get(letter.group()));
    }

    /** Reports are most of a small graph's history, so they are compressed. */
    public static byte[] deflated(byte[] json) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static byte[] inflated(byte[] deflated) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
