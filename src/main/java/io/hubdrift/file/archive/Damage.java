package io.hubdrift.file.archive;

import io.hubdrift.base.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Words the failure to unpack something, and tells it from a failure to write what was unpacked. */
final class Damage {
    private Damage() {}

    static BadInputException of(String what, Exception cause) {
        return new BadInputException("its " + what + " is cut short or damaged", cause);
    }

    static void copy(InputStream in, OutputStream out, String what) throws IOException {
        byte[] buffer = new byte[1 << 16];
        while (true) {
            int length;
            try {
                length = in.read(buffer);
            } catch (IOException | RuntimeException e) {
                throw of(what, e);
            }
            if (length < 0) {
                return;
            }
            out.write(buffer, 0, length);
        }
    }
}
