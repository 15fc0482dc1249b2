package io.hubdrift.alert.history;

import io.hubdrift.alert.Alert;
import io.hubdrift.window.Windows;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** One graph's traces and cool-downs on the heap, for work on a file. The stream keeps them in its store instead. */
public final class HeldHistory {
    private final NavigableMap<Long, Held> traces = new TreeMap<>();
    private Cooldowns cooldowns = Cooldowns.NONE;

    /** The history for the next window, which that window then becomes part of. */
    public AlertHistory forWindow(Moment moment) {
        return new HistoryView(moment, true);
    }

    /** The same for a trial, which leaves the history as it is. */
    public AlertHistory readOnly(Moment moment) {
        return new HistoryView(moment, false);
    }

    /** The history from one window. */
    private final class HistoryView implements AlertHistory {
        private final Moment moment;
        private final boolean isWritable;

        HistoryView(Moment moment, boolean isWritable) {
            this.moment = moment;
            this.isWritable = isWritable;
        }

        @Override
        public void replay(Trace reader) {
            Windows.Range past = moment.past();
            traces.subMap(past.first(), true, past.last(), true)
                    .descendingMap()
                    .values()
                    .forEach(trace -> trace.play(reader));
        }

        @Override
        public Cooldowns cooldowns() {
            return cooldowns;
        }

        @Override
        public void append(Consumer<Trace> writer, List<Alert> alerts) {
            if (isWritable) {
                cooldowns = cooldowns.after(moment, alerts);
                traces.headMap(moment.past().first()).clear();
                writer.accept(traces.computeIfAbsent(moment.window(), window -> new Held()));
            }
        }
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
