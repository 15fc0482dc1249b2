package io.hubdrift.alert.history;

import io.hubdrift.alert.Alert;
import java.util.List;
import java.util.function.Consumer;

/** One graph's alert history, as one window reads it and adds to it. It may be in RocksDB or on the heap. */
public interface AlertHistory {
    /** Plays the traces of the windows in {@link AlertWindow#pastWindows}, newest first. */
    void replay(WindowTrace reader);

    Cooldowns cooldowns();

    /** Keeps this window's trace, which the writer gives on demand, and its alerts. */
    void append(Consumer<WindowTrace> writer, List<Alert> alerts);
}
