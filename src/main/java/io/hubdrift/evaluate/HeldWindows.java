package io.hubdrift.evaluate;

import io.hubdrift.event.BadInputException;
import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Op;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.Weights;
import io.hubdrift.graph.Revision;
import io.hubdrift.graph.Snapshot;
import io.hubdrift.graph.SnapshotBuilder;
import io.hubdrift.window.Steps;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tumbling windows of one graph, gathered on the heap from events in any order. */
public final class HeldWindows {
    private final Steps steps;
    private final Map<Long, Gathering> windows = new HashMap<>();
    private @Nullable String graph;

    /** One window. */
    private record Gathering(SnapshotBuilder builder, Revision revision) {}

    public HeldWindows(Steps steps) {
        this.steps = steps;
    }

    public void add(Message message) {
        if (!(message instanceof Event event) || event.tiesNothing()) {
            return;
        }
        if (graph != null && !graph.equals(event.graph())) {
            throw new BadInputException("it holds the graphs " + Refusal.quote(graph) + " and "
                    + Refusal.quote(event.graph()) + "; --graph-field - takes them as one");
        }
        graph = event.graph();
        Revision revision = windows.computeIfAbsent(steps.indexOf(event.timeMs()), step -> {
                    SnapshotBuilder builder = new SnapshotBuilder();
                    return new Gathering(builder, new Revision(builder));
                })
                .revision();
        if (event.op() == Op.REMOVE) {
            revision.remove(event.members(), event.timeMs());
        } else {
            revision.add(event.members(), event.weight(), event.timeMs());
        }
    }

    /** Those with ties, by number. Call once, last. */
    public NavigableMap<Long, Snapshot> build(Weights weights) {
        NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();
        windows.forEach((step, window) -> {
            window.revision().apply();
            Snapshot snapshot = window.builder().build();
            if (snapshot.nodeCount() > 0) {
                snapshots.put(step, weights == Weights.BINARY ? snapshot.unweighted() : snapshot);
            }
        });
        windows.clear();
        return snapshots;
    }
}
