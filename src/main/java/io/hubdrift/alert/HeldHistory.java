package io.hubdrift.alert;

import io.hubdrift.graph.SnapshotPair;
import io.hubdrift.rank.Rankings;
import io.hubdrift.window.Windows;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One graph's traces and cool-downs on the heap, for work on a file. The stream keeps them in its store instead. */
public final class HeldHistory {
    private final NavigableMap<Long, Held> traces = new TreeMap<>();
    private Cooldowns cooldowns = Cooldowns.NONE;

    /** Looks at a window without remembering it. */
    public Lookout lookout(Moment moment, SnapshotPair pair, @Nullable Rankings rankings) {
        Windows.Range past = moment.past();
        var played = traces.subMap(past.first(), true, past.last(), true)
                .descendingMap()
                .values();
        return new Lookout(moment, pair, rankings, reader -> played.forEach(trace -> trace.play(reader)));
    }

    public Cooldowns cooldowns() {
        return cooldowns;
    }

    /** Remembers the next window, and gives its alerts. */
    public List<Alert> take(Moment moment, Lookout lookout) {
        List<Alert> alerts = lookout.alerts(cooldowns);
        cooldowns = cooldowns.after(moment, alerts);
        traces.headMap(moment.past().first()).clear();
        lookout.leave(traces.computeIfAbsent(moment.window(), window -> new Held()));
        return alerts;
    }

    /** A trace that can be played again. */
    private static final class Held implements Trace {
        private final List<Consumer<Trace>> calls = new ArrayList<>();
        private final LongArrayList ties = new LongArrayList();

        @Override
        public void summary(Summary summary) {
            calls.add(reader -> reader.summary(summary));
        }

        @Override
        public void node(long hash, int firstTies, float occasions, int hubDegree) {
            calls.add(reader -> reader.node(hash, firstTies, occasions, hubDegree));
        }

        @Override
        public void tie(long hash) {
            ties.add(hash);
        }

        void play(Trace reader) {
            calls.forEach(call -> call.accept(reader));
            ties.longStream().forEach(reader::tie);
        }
    }
}
