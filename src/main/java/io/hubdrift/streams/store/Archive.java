package io.hubdrift.streams.store;

import io.hubdrift.base.Budget;
import io.hubdrift.streams.store.ChunkStore.Part;
import io.hubdrift.streams.store.Graphs.Graph;
import io.hubdrift.window.Windows;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * What an assembler keeps of its graphs' past. Each event is stored once, under its step, however many windows hold it.
 * A cumulative graph has a <i>base</i> instead of its older steps: its ties as they stood after one of them.
 */
public final class Archive {
    private final Windows windows;
    private final ChunkStore events;
    private final ChunkStore bases;
    private final EventBuffer buffer;

    public Archive(KeyValueStore<Bytes, byte[]> store, Windows windows, int assemblers) {
        this.windows = windows;
        events = new ChunkStore(store, Keys.Series.EVENTS);
        bases = new ChunkStore(store, Keys.Series.BASES);
        buffer = new EventBuffer(store, events, assemblers);
    }

    /** Takes new events. Flush a step from it before its window is reported. */
    public EventBuffer buffer() {
        return buffer;
    }

    public ChunkStore bases() {
        return bases;
    }

    /** The window to report on next, whether or not it has closed. */
    public OptionalLong nextWindow(Graph graph) {
        Place place = graph.place();
        return windows.next(
                place.lastReported(),
                from -> place.baseStep() != Windows.NONE && from <= place.baseStep()
                        ? OptionalLong.of(place.baseStep())
                        : LongStream.concat(
                                        events.first(graph.number(), from, Long.MAX_VALUE).stream(),
                                        buffer.first(graph.number(), from).stream())
                                .min());
    }

    public Stretch stretch(Graph graph, Windows.Range range) {
        Place place = graph.place();
        long baseStep = place.baseStep();
        List<Part> base = baseStep == Windows.NONE ? List.of() : bases.parts(graph.number(), baseStep, baseStep);
        List<Part> steps = events.parts(graph.number(), Math.max(range.first(), baseStep + 1), range.last());
        return new Stretch(
                base.isEmpty() ? null : base.get(0),
                steps,
                place.baseEvents() + Stretch.sum(steps).events());
    }

    /** Deletes what no later report needs, as time allows, and says whether all of that is gone. */
    public boolean sweep(Graph graph, Budget budget) {
        Place place = graph.place();
        if (place.baseStep() != Windows.NONE) {
            return events.sweep(graph.number(), place.baseStep(), budget)
                    && bases.sweep(graph.number(), place.baseStep() - 1, budget);
        }
        if (place.lastReported() == Windows.NONE) {
            return true;
        }
        Windows.Range nextBaseline = windows.range(windows.baselineOf(place.lastReported() + 1), place.firstStep());
        return events.sweep(graph.number(), nextBaseline.first() - 1, budget);
    }
}
