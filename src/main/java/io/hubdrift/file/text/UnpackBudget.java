package io.hubdrift.file.text;

import io.hubdrift.base.BadInputException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Limits how many bytes one input may unpack to, so that a small hostile or mistaken file cannot fill the disk. */
public final class UnpackBudget {
    private static final long MIN_BYTES = 1L << 30;
    private static final long TIMES_PACKED = 100;

    private final long maxBytes;
    private long usedBytes;

    /** Without a limit of the user's, it is 1 GiB or a hundred times the input's size, whichever is more. */
    public UnpackBudget(long packedBytes, @Nullable Long givenBytes) {
        maxBytes = givenBytes != null ? givenBytes : Math.max(MIN_BYTES, TIMES_PACKED * packedBytes);
    }

    public long usedBytes() {
        return usedBytes;
    }

    /** Throws if so many more bytes would pass the limit. */
    public void check(long moreBytes) {
        if (moreBytes > maxBytes - usedBytes) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "it unpacks to more than %,d MiB; --max-unpacked-mib allows more", maxBytes >> 20));
        }
    }

    /** A stream that counts what is written to it against the limit. */
    public OutputStream counting(OutputStream target) {
        return new FilterOutputStream(target) {
            @Override
            public void write(int oneByte) throws IOException {
                write(new byte[] {(byte) oneByte}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                check(length);
                usedBytes += length;
                out.write(bytes, from, length);
            }
        };
    }
}
