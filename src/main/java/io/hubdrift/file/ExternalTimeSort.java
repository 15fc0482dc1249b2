package io.hubdrift.file;

import io.hubdrift.event.json.SerializedMessage;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

    /** A run with its next message. Of two at the same time, that of the earlier run comes first. */
    private static final class Head implements Comparable<Head> {
        private final Run run;
        private final int runNumber;
        private SerializedMessage message;

        Head(Run run, int runNumber, SerializedMessage message) {
            this.run = run;
            this.runNumber = runNumber;
            this.message = message;
        }

        @Override
        public int compareTo(Head other) {
            int byTime = Long.compare(message.timeMs(), other.message.timeMs());
            return byTime != 0 ? byTime : Integer.compare(runNumber, other.runNumber);
        }
    }

    /** A run that was spilled. */
    private static final class FileRun implements Run {
        private final FileChannel file;
        private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).flip();

        FileRun(FileChannel file) throws IOException {
            this.file = file.position(0);
        }

        @Override
        public @Nullable SerializedMessage next() throws IOException {
            return has(MessageBuffer.HEADER_BYTES) && has(MessageBuffer.frameBytes(buffer, buffer.position()))
                    ? MessageBuffer.read(buffer)
                    : null;
        }

        private boolean has(int bytes) throws IOException {
            if (buffer.remaining() < bytes) {
                buffer = bytes > buffer.capacity() ? ByteBuffer.allocate(bytes).put(buffer) : buffer.compact();
                IOUtils.read(file, buffer);
                buffer.flip();
            }
            if (buffer.hasRemaining() && buffer.remaining() < bytes) {
                throw new EOFException("it has been cut short");
            }
            return buffer.hasRemaining();
        }
    }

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
            runs.add(new FileRun(file));
        }
        Iterator<SerializedMessage> last = held.sorted();
        runs.add(() -> last.hasNext() ? last.next() : null);

        ObjectHeapPriorityQueue<Head> heads = new ObjectHeapPriorityQueue<>();
        for (int number = 0; number < runs.size(); number++) {
            SerializedMessage first = runs.get(number).next();
            if (first != null) {
                heads.enqueue(new Head(runs.get(number), number, first));
            }
        }
        while (!heads.isEmpty()) {
            Head head = heads.first();
            reader.accept(head.message);
            SerializedMessage next = head.run.next();
            if (next == null) {
                heads.dequeue();
            } else {
                head.message = next;
                heads.changed();
            }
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
        OutputStream out = new FastBufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
        held.writeSorted(out);
        out.flush();
        held.clear();
    }
}
