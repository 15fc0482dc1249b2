package io.hubdrift.file.text;

import io.hubdrift.base.BadInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** A file, or standard input, as text that can be read more than once: unzipped, decoded and without its BOM. */
public final class TextFile implements Closeable {
    /** Stands for bytes that do not decode. It is not valid Unicode, so no id can hold it. */
    private static final char UNDECODABLE = 0xdfff;

    private static final int BYTE_ORDER_MARK = 0xfeff;
    private static final int BUFFER_SIZE = 1 << 16;

    private final Path path;
    private final boolean isCopy;
    private Charset charset = StandardCharsets.UTF_8;

    private TextFile(Path path, boolean isCopy) {
        this.path = path;
        this.isCopy = isCopy;
    }

    /** The name for messages. */
    public static String nameOf(Path path) {
        return isStandardInput(path) ? "standard input" : path.toString();
    }

    /** Opens a file for some work, and puts its name and plain words on whatever goes wrong. */
    public static void read(Path path, @Nullable Charset encoding, IOConsumer<TextFile> work) {
        String name = nameOf(path);
        try (TextFile file = open(path, encoding)) {
            work.accept(file);
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + ": there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(name + ": there is no permission to read it", e);
        } catch (EOFException | ZipException e) {
            throw new BadInputException(name + ": its gzip data is cut short or damaged", e);
        } catch (IOException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        }
    }

    private static TextFile open(Path path, @Nullable Charset encoding) throws IOException {
        if (Files.isDirectory(path) && !isStandardInput(path)) {
            throw new BadInputException("it is a folder, not a file");
        }
        boolean isPipe = isStandardInput(path) || !Files.isRegularFile(path);
        TextFile file = new TextFile(isPipe ? copyOf(path) : path, isPipe);
        file.charset = encoding != null ? encoding : file.detectCharset();
        return file;
    }

    public Charset charset() {
        return charset;
    }

    public Reader reader() throws IOException {
        PushbackReader reader = new PushbackReader(new InputStreamReader(
                bytes(),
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

    @Override
    public void close() throws IOException {
        if (isCopy) {
            Files.deleteIfExists(path);
        }
    }

    private static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    private static Path copyOf(Path pipe) throws IOException {
        try (InputStream in = isStandardInput(pipe) ? System.in : Files.newInputStream(pipe)) {
            Path copy = Files.createTempFile("hubdrift-", ".input");
            copy.toFile().deleteOnExit();
            try (var out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }

    private InputStream bytes() throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER_SIZE);
        in.mark(2);
        boolean isGzip = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return isGzip ? new GZIPInputStream(in, BUFFER_SIZE) : in;
    }

    private Charset detectCharset() throws IOException {
        String start;
        try (InputStream in = bytes()) {
            start = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (start.matches("504b0304|d0cf11e0|50415231|425a683.|fd377a58|28b52ffd")) {
            throw new BadInputException("it is a workbook or an archive; save it as CSV, plain or gzip");
        }
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.matches("feff.*|00..00..")) {
            return StandardCharsets.UTF_16BE;
        }
        return !start.startsWith("efbbbf") && isLegacy() ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    /** Whether there are bytes beyond ASCII and none of them is UTF-8. A mix is UTF-8 with bad rows. */
    private boolean isLegacy() throws IOException {
        boolean hasUndecodable = false;
        try (Reader text = reader()) {
            char[] buffer = new char[BUFFER_SIZE];
            for (int length = text.read(buffer); length > 0; length = text.read(buffer)) {
                for (int i = 0; i < length; i++) {
                    if (buffer[i] == UNDECODABLE) {
                        hasUndecodable = true;
                    } else if (buffer[i] > 0x7f) {
                        return false;
                    }
                }
            }
        }
        return hasUndecodable;
    }
}
