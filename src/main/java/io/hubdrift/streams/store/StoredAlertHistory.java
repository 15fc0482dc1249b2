package io.hubdrift.streams.store;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.AlertHistory;
import io.hubdrift.alert.history.AlertWindow;
import io.hubdrift.alert.history.Cooldowns;
import io.hubdrift.alert.history.WindowTrace;
import io.hubdrift.base.Deadline;
import io.hubdrift.report.Alerter;
import io.hubdrift.streams.codec.BinaryReader;
import io.hubdrift.streams.codec.BinaryWriter;
import io.hubdrift.streams.codec.StoredFormat;
import io.hubdrift.streams.store.ChunkStore.StoredStep;
import io.hubdrift.streams.store.GraphRegistry.GraphState;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.Windows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Stores the alert history of an assembler's graphs in RocksDB: the traces of their latest windows, and their
 * cool-downs.
 */
public final class StoredAlertHistory {
    private final KeyValueStore<Bytes, byte[]> store;
    private final PipelineSettings settings;
    private final ChunkStore traces;

    /** The history as one window sees it and adds to it. Only {@link #alerter} is for the ranking thread. */
    public final class WindowHistory implements AlertHistory {
        private final int graph;
        private final AlertWindow alertWindow;
        private final ChunkPipe pipe;
        private final List<StoredStep> past;
        private final Cooldowns cooldowns;
        private final ChunkWriter writer;

        private WindowHistory(int graph, AlertWindow alertWindow, ChunkPipe pipe) {
            this.graph = graph;
            this.alertWindow = alertWindow;
            this.pipe = pipe;
            past = new ArrayList<>(traces.parts(
                    graph,
                    alertWindow.pastWindows().first(),
                    alertWindow.pastWindows().last()));
            Collections.reverse(past);
            cooldowns = cooldownsOf(graph);
            writer = new ChunkWriter(traces, graph, alertWindow.index());
        }

        /** What must come through the pipe for {@link #replay}. */
        public List<StoredStep> past() {
            return past;
        }

        public ChunkWriter writer() {
            return writer;
        }

        public Alerter alerter() {
            return Alerter.of(alertWindow, this);
        }

        @Override
        public void replay(WindowTrace reader) {
            for (int left = StoredSnapshot.sum(past).chunks(); left > 0; left--) {
                TraceCodec.play(pipe.take(), reader);
            }
        }

        @Override
        public Cooldowns cooldowns() {
            return cooldowns;
        }

        /** The alerts are stored by {@link #commit} instead, in the transaction that sends them. */
        @Override
        public void append(Consumer<WindowTrace> traceWriter, List<Alert> alerts) {
            TraceCodec trace = new TraceCodec(writer);
            traceWriter.accept(trace);
            trace.handOver();
        }

        /** Call with the alerts as they go out. */
        public void commit(List<Alert> alerts) {
            Cooldowns next = cooldowns.after(alertWindow, alerts);
            if (!next.equals(cooldowns)) {
                BinaryWriter out = new BinaryWriter(StoredFormat.COOLDOWNS, 64);
                next.entries().forEach(entry -> out.int64(entry.subject()).int64(entry.window()));
                store.put(StoreKeys.cooldowns(graph), out.toBytes());
            }
        }
    }

    public StoredAlertHistory(KeyValueStore<Bytes, byte[]> store, PipelineSettings settings) {
        this.store = store;
        this.settings = settings;
        traces = new ChunkStore(store, StoreKeys.ChunkKind.TRACES);
    }

    public WindowHistory forWindow(GraphState graph, long window, ChunkPipe pipe) {
        return new WindowHistory(graph.number(), alertWindow(graph, window), pipe);
    }

    /** Deletes the traces that have expired, as time allows, and says whether all are gone. */
    public boolean deleteExpired(GraphState graph, Deadline deadline) {
        long last = graph.cursor().lastReported();
        return last == Windows.NONE
                || traces.deleteUpTo(
                        graph.number(),
                        alertWindow(graph, last + 1).pastWindows().first() - 1,
                        deadline);
    }

    private AlertWindow alertWindow(GraphState graph, long window) {
        return new AlertWindow(graph.name(), window, settings.timeSettings().windows(), settings.alerts());
    }

    private Cooldowns cooldownsOf(int graph) {
        byte[] stored = store.get(StoreKeys.cooldowns(graph));
        List<Cooldowns.RaisedAlert> entries = new ArrayList<>();
        if (stored != null) {
            for (BinaryReader in = new BinaryReader(StoredFormat.COOLDOWNS, stored); in.hasMore(); ) {
                entries.add(new Cooldowns.RaisedAlert(in.int64(), in.int64()));
            }
        }
        return new Cooldowns(entries);
    }
}
