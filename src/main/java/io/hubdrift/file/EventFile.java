package io.hubdrift.file;

import io.hubdrift.base.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A file of events, read whole before any is used, so that a bad row stops a command before it has sent anything. */
public final class EventFile implements AutoCloseable {
    private static final long MAX_RUN_BYTES = 128 << 20;

    private final ExternalTimeSort sort =
            new ExternalTimeSort(Math.min(MAX_RUN_BYTES, Runtime.getRuntime().maxMemory() / 8));
    private final LongSummaryStatistics eventTimes = new LongSummaryStatistics();
    private long messages;
    private long ignored;

    private EventFile() {}

    /**
     * Reads a file.
     *
     * @param path the file, or "-" for standard input
     * @param observer sees each message, in the order of the file
     */
    public static EventFile read(
            Path path, FileSettings settings, Clock clock, FileProgressListener listener, Consumer<Message> observer) {
        EventFile file = new EventFile();
        try {
            MessageFileReader.read(
                    path, settings, FileContent.EVENTS, clock.millis(), observer.andThen(file::add), listener);
            if (file.eventCount() == 0) {
                throw new BadInputException(TextFile.nameOf(path) + ": it holds no events");
            }
            return file;
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public long eventCount() {
        return eventTimes.getCount();
    }

    /** For the user: how many events, and from when to when. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%,d event%s from %s to %s%s",
                eventCount(),
                eventCount() == 1 ? "" : "s",
                Instant.ofEpochMilli(eventTimes.getMin()),
                Instant.ofEpochMilli(eventTimes.getMax()),
                ignored == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, "; %,d ignored (self loops, groups of one, zero weights)", ignored));
    }

    /** Hands over the messages in time order. Those at the same time keep the order of the file. */
    public void forEach(Consumer<SerializedMessage> reader, DoubleConsumer progress) {
        long[] done = {0};
        try {
            sort.forEach(reader.andThen(message -> progress.accept((double) ++done[0] / messages)));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read a temporary file: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            sort.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(Message message) {
        messages++;
        if (message instanceof Event event) {
            eventTimes.accept(event.timeMs());
            ignored += event.hasNoTies() ? 1 : 0;
        }
        try {
            sort.add(SerializedMessage.of(message));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot sort it in " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage()
                            + "); name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
    }
}
