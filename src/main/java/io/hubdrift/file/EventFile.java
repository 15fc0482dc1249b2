package io.hubdrift.file;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A file of events, read whole before any is used, so that a bad row stops a command before it has sent anything. */
public final class EventFile {
    private EventFile() {}

    /**
     * The file's messages in time order. Those at the same time keep the order of the file.
     *
     * @param path the file, or "-" for standard input
     */
    public static List<Message> read(Path path, FileSettings settings, Clock clock, FileListener listener) {
        List<Message> messages = new ArrayList<>();
        MessageReader.read(path, settings, Purpose.EVENTS, clock.millis(), messages::add, listener);
        if (messages.stream().noneMatch(Event.class::isInstance)) {
            throw new BadInputException(TextFile.nameOf(path) + ": it holds no events");
        }
        messages.sort(Comparator.comparingLong(Message::timeMs));
        return messages;
    }
}
