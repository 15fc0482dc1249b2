package io.hubdrift.streams.store;

import io.hubdrift.alert.Alert;
import io.hubdrift.alert.history.AlertHistory;
import io.hubdrift.alert.history.Cooldowns;
import io.hubdrift.alert.history.Moment;
import io.hubdrift.alert.history.Trace;
import io.hubdrift.base.Budget;
import io.hubdrift.report.Alerter;
import io.hubdrift.streams.codec.Decoder;
import io.hubdrift.streams.codec.Encoder;
import io.hubdrift.streams.codec.Format;
import io.hubdrift.streams.store.ChunkStore.Part;
import io.hubdrift.streams.store.Graphs.Graph;
import io.hubdrift.streams.task.PipelineSettings;
import io.hubdrift.window.Windows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** What an assembler keeps for its graphs' alerts: the traces of their latest windows, and their cool-downs. */
public final class StoredHistory {
    private final KeyValueStore<Bytes, byte[]> store;
    private final PipelineSettings settings;
    private final ChunkStore traces;

    /** The history as one window sees it and adds to it. Only {@link #alerter} is for the ranking thread. */
    public final class Visit implements AlertHistory {
        private final int graph;
        private final Moment moment;
        private final ChunkPipe pipe;
        private final List<Part> past;
        private final Cooldowns cooldowns;
        private final ChunkWriter writer;

        private Visit(int graph, Moment moment, ChunkPipe pipe) {
            this.graph = graph;
            this.moment = moment;
            this.pipe = pipe;
            past = new ArrayList<>(
                    traces.parts(graph, moment.past().first(), moment.past().last()));
            Collections.reverse(past);
            cooldowns = cooldownsOf(graph);
            writer = new ChunkWriter(traces, graph, moment.window());
        }

        /** What must come through the pipe for {@link #replay}. */
        public List<Part> past() {
            return past;
        }

        public ChunkWriter writer() {
            return writer;
        }

        public Alerter alerter() {
            return Alerter.of(moment, this);
        }

        @Override
        public void replay(Trace reader) {
            for (int left = Stretch.sum(past).chunks(); left > 0; left--) {
                PackedTrace.play(pipe.take(), reader);
            }
        }

        @Override
        public Cooldowns cooldowns() {
            return cooldowns;
        }

        /** The alerts are stored by {@link #commit} instead, in the transaction that sends them. */
        @Override
        public void append(Consumer<Trace> traceWriter, List<Alert> alerts) {
            PackedTrace trace = new PackedTrace(writer);
            traceWriter.accept(trace);
            trace.handOver();
        }

        /** Call with the alerts as they go out. */
        public void commit(List<Alert> alerts) {
            Cooldowns next = cooldowns.after(moment, alerts);
            if (!next.equals(cooldowns)) {
                Encoder out = new Encoder(Format.COOLDOWNS, 64);
                next.entries().forEach(entry -> out.number(entry.subject()).number(entry.window()));
                store.put(Keys.cooldowns(graph), out.toBytes());
            }
        }
    }

    public StoredHistory(KeyValueStore<Bytes, byte[]> store, PipelineSettings settings) {
        this.store = store;
        this.settings = settings;
        traces = new ChunkStore(store, Keys.Series.TRACES);
    }

    public Visit visit(Graph graph, long window, ChunkPipe pipe) {
        return new Visit(graph.number(), moment(graph, window), pipe);
    }

    /** Deletes the traces that have expired, as time allows, and says whether all are gone. */
    public boolean sweep(Graph graph, Budget budget) {
        long last = graph.place().lastReported();
        return last == Windows.NONE
                || traces.sweep(graph.number(), moment(graph, last + 1).past().first() - 1, budget);
    }

    private Moment moment(Graph graph, long window) {
        return new Moment(graph.name(), window, settings.timeRules().windows(), settings.alerts());
    }

    private Cooldowns cooldownsOf(int graph) {
        byte[] stored = store.get(Keys.cooldowns(graph));
        List<Cooldowns.Entry> entries = new ArrayList<>();
        if (stored != null) {
            for (Decoder in = new Decoder(Format.COOLDOWNS, stored); in.hasMore(); ) {
                entries.add(new Cooldowns.Entry(in.number(), in.number()));
            }
        }
        return new Cooldowns(entries);
    }
}
