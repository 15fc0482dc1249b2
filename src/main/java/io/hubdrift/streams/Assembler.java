package io.hubdrift.streams;

import io.hubdrift.metrics.PipelineMeters.Outcome;
import io.hubdrift.window.Windows;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The second stage, for a share of the graphs. It files the events of each batch under their windows, then moves the
 * event clock, and leaves the windows that this closes to the {@link ReportQueue}.
 */
final class Assembler implements Processor<byte[], Output, byte[], Output> {
    private final Stage stage;
    private final RankingPool pool;

    private final Windows windows;

    private StoredSettings storedSettings;
    private StoredClock clock;
    private Graphs graphs;
    private WindowStore store;
    private Rejections rejections;
    private @Nullable ReportQueue reports;

    /** One window of one graph. */
    private record Slot(int graph, long index) {}

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything but close.
    Assembler(Stage stage, RankingPool pool) {
        this.stage = stage;
        this.pool = pool;
        windows = stage.settings().timeRules().windows();
    }

    @Override
    public void init(ProcessorContext<byte[], Output> context) {
        RevivalGuard.arm(context, Wiring.ASSEMBLER_GUARD);
        KeyValueStore<Bytes, byte[]> state = context.getStateStore(Wiring.WINDOWS);
        storedSettings = new StoredSettings(context.getStateStore(Wiring.SETTINGS), stage.settings());
        clock = new StoredClock(state, stage.settings().timeRules());
        graphs = new Graphs(state, stage.settings().limits().graphs());
        store = new WindowStore(state);
        rejections = new Rejections(stage, context);
        reports = new ReportQueue(stage, context, graphs, store, pool);
    }

    @Override
    public void process(Record<byte[], Output> record) {
        Batch batch = Batch.read(record.value().value());
        StoredClock.Turn turn = clock.turnOf(batch);
        if (turn == StoredClock.Turn.EARLIER) {
            return;
        }
        if (turn == StoredClock.Turn.NEXT) {
            file(batch);
        }
        clock.update(batch);
        if (reports != null) {
            reports.onEventTime(clock.timeMs());
        }
    }

    @Override
    public void close() {
        if (reports != null) {
            reports.close();
        }
    }

    private void file(Batch batch) {
        if (!batch.newGraphs().isEmpty()) {
            storedSettings.pin();
            batch.newGraphs().forEach(graphs::admit);
        }
        Map<Slot, WindowStore.Addition> additions = new HashMap<>();
        long used = 0;
        for (Decoder in = new Decoder(batch.entries()); in.hasMore(); ) {
            Entry entry = Entry.read(in, batch.partition());
            Graphs.Graph graph = graphs.admit(entry.graph());
            if (graph == null) {
                rejections.reject(entry.origin(), stage.settings().limits().tooManyGraphs(entry.graph()));
            } else if (windows.isLate(entry.timeMs(), clock.timeMs())) {
                rejections.reject(entry.origin(), Rejections.late(windows, entry.timeMs(), clock.timeMs()));
            } else {
                Slot slot = new Slot(graph.number(), windows.indexOf(entry.timeMs()));
                additions
                        .computeIfAbsent(slot, empty -> new WindowStore.Addition())
                        .add(entry.packed());
                used++;
            }
        }
        additions.forEach((slot, addition) -> store.append(slot.graph(), slot.index(), addition));
        stage.meters().count(Outcome.USED, used);
    }
}
