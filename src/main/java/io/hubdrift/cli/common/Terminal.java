package io.hubdrift.cli.common;

import io.hubdrift.base.BadInputException;
import io.hubdrift.base.TerminalText;
import io.hubdrift.file.FileProgressListener;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;

/**
 * A command's standard input, output and error. Results go to standard output, and everything else to standard error,
 * both in UTF-8. On a terminal, progress is one line that rewrites itself; elsewhere it is a line every ten seconds.
 */
public final class Terminal implements FileProgressListener {
    private static final int DEFAULT_WIDTH = 120;
    private static final int MIN_WIDTH = 60;

    private final BufferedReader in;
    private final OutputStream out;
    private final PrintWriter err;
    private final int width;
    private final boolean isInteractive;
    private long nextProgressNanos;
    private boolean isShowingProgress;

    public Terminal(Reader in, OutputStream out, Writer err, int width, boolean isInteractive) {
        this.in = new BufferedReader(in);
        this.out = out;
        this.err = new PrintWriter(err, true);
        this.width = width;
        this.isInteractive = isInteractive;
        postponeProgress();
    }

    /** Java cannot ask about the terminal, so the launcher does and passes on the answers. */
    public static Terminal system(Map<String, String> environment) {
        String columns = environment.getOrDefault("COLUMNS", "");
        return new Terminal(
                new InputStreamReader(System.in, StandardCharsets.UTF_8),
                new FileOutputStream(FileDescriptor.out),
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8),
                columns.matches("\\d{2,4}") ? Math.max(MIN_WIDTH, Integer.parseInt(columns)) : DEFAULT_WIDTH,
                Boolean.getBoolean("hubdrift.interactive"));
    }

    /** For help texts. */
    public PrintWriter out() {
        return new PrintWriter(out, true, StandardCharsets.UTF_8);
    }

    public PrintWriter err() {
        return err;
    }

    public int width() {
        return width;
    }

    /** Prints part of the result at once. */
    public void print(String text) {
        print(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The same, of text that is in UTF-8 already. */
    public void print(byte[] text) {
        clearProgress();
        try {
            out.write(text);
            out.flush();
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
                throw new CancellationException("the reader of the output has gone");
            }
            throw new UncheckedIOException("cannot write the output: " + e.getMessage(), e);
        }
    }

    /** The user's answer, or nothing if standard input has ended. */
    private Optional<String> ask(String question) {
        clearProgress();
        err.print(question);
        err.flush();
        try {
            Optional<String> answer = Optional.ofNullable(in.readLine());
            if (answer.isEmpty() || !isInteractive) {
                err.println();
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the answer: " + e.getMessage(), e);
        }
    }

    /** Returns only if the user agrees to a deletion. */
    public void confirmDeletion() {
        String answer = ask("Go on? [y/N] ")
                .orElseThrow(() -> new BadInputException("nothing was deleted, as nobody answered; give --yes"));
        if (!answer.strip().matches("(?i)y(es)?")) {
            throw new CommandException("nothing was deleted");
        }
    }

    /** Writes a result to a file, and says so. */
    public void save(Path file, String text) {
        try {
            PathUtils.createParentDirectories(file);
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + file + ": "
                            + (e instanceof FileSystemException fault
                                    ? Objects.toString(fault.getReason(), "its folder cannot be made or written to")
                                    : e.getMessage()),
                    e);
        }
        note("Wrote " + file);
    }

    @Override
    public void note(String text) {
        clearProgress();
        err.println(TerminalText.visible(text));
    }

    /** Says what long work is about to begin. On a terminal the line goes away again. */
    public void status(String text) {
        if (isInteractive) {
            showProgress(text);
        } else {
            note(text);
        }
    }

    /** Says how far long work has got, if it is time to. Cheap enough to call often. */
    public void progress(String work, double share) {
        if (isProgressDue()) {
            progress(String.format(Locale.ROOT, "%s: %d%%", work, (int) (100 * share)));
        }
    }

    @Override
    public void progress(String text) {
        if (isProgressDue()) {
            status(text);
            postponeProgress();
        }
    }

    public void close() {
        clearProgress();
    }

    private boolean isProgressDue() {
        return System.nanoTime() - nextProgressNanos >= 0;
    }

    private void postponeProgress() {
        nextProgressNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(isInteractive ? 200 : 10_000);
    }

    private void showProgress(String text) {
        err.print("\r" + TerminalText.cut(TerminalText.visible(text), width - 1) + "\033[K");
        err.flush();
        isShowingProgress = true;
    }

    private void clearProgress() {
        if (isShowingProgress) {
            err.print("\r\033[K");
            err.flush();
            isShowingProgress = false;
        }
    }
}
