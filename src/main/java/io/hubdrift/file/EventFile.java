package io.hubdrift.file;

import io.hubdrift.base.BackgroundConsumer;
import io.hubdrift.base.BadInputException;
import io.hubdrift.base.MemoryBudget;
import io.hubdrift.base.Phrases;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.decode.EventFormat;
import io.hubdrift.event.json.SerializedMessage;
import io.hubdrift.file.archive.InputFiles;
import io.hubdrift.file.format.FileContent;
import io.hubdrift.file.format.FileSettings;
import io.hubdrift.file.summary.EventSummary;
import io.hubdrift.people.Privacy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A file of events, read whole before any is used, so that a bad row stops a command before it has sent anything. */
public final class EventFile implements AutoCloseable {

    private static final int BYTES_PER_MEMBER = 64;
    private static final int MESSAGES_PER_PROGRESS = 64;

    private final ExternalTimeSort sort = new ExternalTimeSort(MemoryBudget.OF_THIS_PROCESS.sortBytes());
    private final EventSummary summary = new EventSummary();
    private final EventFormat format;
    private long messages;
    private long earlier;

    private EventFile(EventFormat format) {
        this.format = format;
    }

    /**
     * Reads some files as one, and tells the listener what they hold.
     *
     * @param paths files, archives and folders, or "-" for standard input
     * @param observer sees each message, in the order of the file
     */
    public static EventFile read(
            List<Path> paths,
            FileSettings settings,
            Clock clock,
            FileProgressListener listener,
            Consumer<Message> observer) {
        return read(paths, settings, clock, Long.MIN_VALUE, listener, observer);
    }

    /** The same without the messages before a time, which may leave none. */
    public static EventFile read(
            List<Path> paths,
            FileSettings settings,
            Clock clock,
            long sinceMs,
            FileProgressListener user,
            Consumer<Message> observer) {
        EventFile file = new EventFile(settings.format());
        Privacy privacy = settings.format().people().privacy();
        FileProgressListener listener = user.within(privacy);
        try (BackgroundConsumer<Message> sorter =
                new BackgroundConsumer<>("hubdrift-sort", EventFile::roughBytes, file::add)) {
            Consumer<Message> filter = message -> {
                if (message.timeMs() >= sinceMs) {
                    observer.accept(settings.format().concealed(message));
                    sorter.accept(message);
                } else {
                    file.earlier++;
                }
            };
            new MessageFileReader(settings, FileContent.EVENTS, clock.millis(), filter, listener).read(paths);
            sorter.finish();
            if (file.earlier > 0) {
                listener.note("left out " + Phrases.count(file.earlier, "event") + " before "
                        + Instant.ofEpochMilli(sinceMs) + " (--since)");
            } else if (file.summary.eventCount() == 0) {
                throw new BadInputException(InputFiles.nameOf(paths) + ": it holds no events");
            }
            listener.note(file.summary.span());
            listener.note(file.summary.contents(!privacy.hidesNames()));
            file.summary.idWarnings().forEach(listener::warn);
            file.summary.timeWarnings().forEach(listener::warn);
            return file;
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public EventSummary summary() {
        return summary;
    }

    /** Hands over the messages in time order. Those at the same time keep the order of the file. */
    public void forEach(Consumer<SerializedMessage> reader, DoubleConsumer progress) {
        long[] done = {0};
        try {
            sort.forEach(message -> {
                reader.accept(message);
                if (++done[0] % MESSAGES_PER_PROGRESS == 0 || done[0] == messages) {
                    progress.accept((double) done[0] / messages);
                }
            });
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

    private static int roughBytes(Message message) {
        return BYTES_PER_MEMBER
                * (message instanceof Event event ? event.members().size() + 1 : 1);
    }

    private void add(Message message) {
        messages++;
        if (message instanceof Event event) {
            summary.add(event);
        }
        try {
            sort.add(SerializedMessage.of(format.concealed(message), format.tieKind()));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot sort it in " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage()
                            + "); name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
    }
}
