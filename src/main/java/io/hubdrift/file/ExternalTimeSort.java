package io.hubdrift.file;

import io.hubdrift.event.json.SerializedMessage;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort by time of more messages than the heap holds. Sorted <i>runs</i> go to temporary files, and are merged
 * as they are read. The files have no names, so not even a killed process leaves them behind.
 */
final class ExternalTimeSort implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final long runBytes;
    private final MessageBuffer held = new MessageBuffer();
    private final List<FileChannel> files = new ArrayList<>();

    /** A sorted run, read one message at a time. */
    @FunctionalInterface
    private interface Run {
        @Nullable
        SerializedMessage next() throws IOException;
    }

    /** The next message of a run. */
    private record Head(SerializedMessage message, int runNumber) {}

    /** Holds about so many bytes in memory. */
    ExternalTimeSort(long runBytes) {
        this.runBytes = runBytes;
    }

    void add(SerializedMessage message) throws IOException {
        held.add(message);
        if (held.heldBytes() >= runBytes) {
            spill();
        }
    }

    void forEach(Consumer<SerializedMessage> reader) throws IOException {
        List<Run> runs = new ArrayList<>();
        for (FileChannel file : files) {
            runs.add(runIn(file));
        }
        Iterator<SerializedMessage> last = held.sorted();
        runs.add(() -> last.hasNext() ? last.next() : null);

        PriorityQueue<Head> heads = new PriorityQueue<>(
                Comparator.comparingLong((Head head) -> head.message().timeMs()).thenComparingInt(Head::runNumber));
        for (int number = 0; number < runs.size(); number++) {
            advance(runs, number, heads);
        }
        for (Head head = heads.poll(); head != null; head = heads.poll()) {
            reader.accept(head.message());
            advance(runs, head.runNumber(), heads);
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(files.toArray(new Closeable[0]));
    }

    private void spill() throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("hubdrift-", ".sort"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        files.add(file);
        DataOutputStream out =
                new DataOutputStream(new FastBufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
        for (Iterator<SerializedMessage> sorted = held.sorted(); sorted.hasNext(); ) {
            SerializedMessage message = sorted.next();
            out.writeInt(message.json().length);
            out.writeLong(message.timeMs());
            out.writeBoolean(message.isWatermark());
            out.write(message.json());
        }
        out.writeInt(0);
        out.flush();
        held.clear();
    }

    private static Run runIn(FileChannel file) throws IOException {
        DataInputStream in = new DataInputStream(
                new FastBufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_BYTES));
        return () -> {
            int length = in.readInt();
            return length == 0 ? null : new SerializedMessage(in.readLong(), in.readBoolean(), in.readNBytes(length));
        };
    }

    private static void advance(List<Run> runs, int number, PriorityQueue<Head> heads) throws IOException {
        SerializedMessage next = runs.get(number).next();
        if (next != null) {
            heads.add(new Head(next, number));
        }
    }
}
