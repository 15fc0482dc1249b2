package io.hubdrift.file.text;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One unpacked input file, which can be read more than once: as bytes, or as text that is decoded and without its BOM.
 */
public final class TextFile implements Closeable {
    /** Stands for bytes that do not decode. It is not valid Unicode, so no id can hold it. */
    private static final char UNDECODABLE = 0xdfff;

    private static final int BYTE_ORDER_MARK = 0xfeff;
    private static final int HEAD_BYTES = 8192;

    private final Path path;
    private final String name;
    private final UnpackBudget budget;
    private final byte[] head;
    private final List<TemporaryFile> conversions = new ArrayList<>();
    private @Nullable Charset charset;

    /** Takes the name for messages, and the encoding if the user has given it. */
    public TextFile(Path path, String name, @Nullable Charset encoding, UnpackBudget budget) throws IOException {
        this.path = path;
        this.name = name;
        this.budget = budget;
        charset = encoding;
        try (InputStream in = Files.newInputStream(path)) {
            head = in.readNBytes(HEAD_BYTES);
        }
    }

    public Path path() {
        return path;
    }

    public String name() {
        return name;
    }

    public UnpackBudget budget() {
        return budget;
    }

    /** The first bytes, as a character each. Formats are recognised by this, before the encoding is looked into. */
    public String head() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** The same as text, roughly: without a BOM, or the zero bytes of UTF-16. */
    public String headText() {
        return head().replace("\0", "").replaceFirst("^(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)", "");
    }

    /** The encoding, if the file has been read as text and it is not UTF-8. */
    public Optional<Charset> unusualCharset() {
        return Optional.ofNullable(charset).filter(known -> !known.equals(StandardCharsets.UTF_8));
    }

    /** Takes the encoding that the format declares, unless the user has given one. */
    public void assume(Charset declared) {
        charset = charset == null ? declared : charset;
    }

    public Reader reader() throws IOException {
        charset = charset == null ? EncodingDetector.detect(path, head) : charset;
        PushbackReader reader = new PushbackReader(new InputStreamReader(
                Files.newInputStream(path),
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(UNDECODABLE))));
        int first = reader.read();
        if (first >= 0 && first != BYTE_ORDER_MARK) {
            reader.unread(first);
        }
        return reader;
    }

    /** Writes this file's content in another form, which lasts until this one is closed. */
    public TextFile converted(IOConsumer<Writer> converter) throws IOException {
        TemporaryFile copy = TemporaryFile.write(out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(budget.counting(out), StandardCharsets.UTF_8));
            converter.accept(text);
            text.flush();
        });
        conversions.add(copy);
        return new TextFile(copy.path(), name, StandardCharsets.UTF_8, budget);
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(conversions.toArray(new Closeable[0]));
    }
}
