package io.hubdrift.lab.simulate;

import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A {@link CollaborationStream} for each of some graphs, on a calendar whose days may have any length. */
public final class SimulatedFeed {
    private static final long DAY_MS = Duration.ofDays(1).toMillis();

    private final List<String> graphs;
    private final List<CollaborationStream> companies = new ArrayList<>();
    private final long originMs;
    private final long dayMs;

    private SimulatedFeed(List<String> graphs, long seed, long originMs, long dayMs) {
        this.graphs = List.copyOf(graphs);
        this.originMs = originMs;
        this.dayMs = dayMs;
        graphs.forEach(graph -> companies.add(new CollaborationStream(seed + companies.size())));
    }

    /** With real days, from the company's first. */
    public static SimulatedFeed dated(List<String> graphs, long seed) {
        return new SimulatedFeed(graphs, seed, CollaborationStream.startMs(0), DAY_MS);
    }

    /** With short days that count from 1970, as windows do. So a feed that starts again goes on with the same story. */
    public static SimulatedFeed paced(List<String> graphs, long seed, Duration day) {
        return new SimulatedFeed(graphs, seed, 0, day.toMillis());
    }

    public long dayAt(long timeMs) {
        return Math.floorDiv(timeMs - originMs, dayMs);
    }

    /** The events of a day in time order, and then the watermark that ends it. */
    public List<Message> messages(long day) {
        long startMs = originMs + day * dayMs;
        List<Message> messages = new ArrayList<>();
        for (int i = 0; i < graphs.size(); i++) {
            for (Event event : companies.get(i).events(day)) {
                double shareOfDay = (double) (event.timeMs() - CollaborationStream.startMs(day)) / DAY_MS;
                long timeMs = startMs + Math.round(shareOfDay * (double) dayMs);
                messages.add(new Event(graphs.get(i), event.members(), timeMs, event.weight()));
            }
        }
        messages.sort(Comparator.comparingLong(Message::timeMs));
        messages.add(new Watermark(startMs + dayMs));
        return messages;
    }
}
