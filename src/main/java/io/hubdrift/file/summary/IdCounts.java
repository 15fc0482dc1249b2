package io.hubdrift.file.summary;

import io.hubdrift.base.Phrases;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Event;
import io.hubdrift.event.TiePattern;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts the events of each node in bounded memory. Once that is full, further nodes are not counted. */
final class IdCounts {
    private static final long MAX_BYTES = 32 << 20;
    private static final int BYTES_PER_ID = 80;

    private final Map<String, IdCount> counts = new HashMap<>();
    private long bytes;
    private boolean isPartial;

    /** How often an id came, and as which end of a pair. */
    private static final class IdCount {
        private long events;
        private boolean isSource;
        private boolean isTarget;
    }

    void add(Event event) {
        List<String> ids = event.members();
        boolean hasEnds = ids.size() == 2 || event.pattern() == TiePattern.STAR;
        for (int i = 0; i < ids.size(); i++) {
            IdCount count = counts.get(ids.get(i));
            if (count == null && bytes > MAX_BYTES) {
                isPartial = true;
                continue;
            } else if (count == null) {
                count = new IdCount();
                counts.put(ids.get(i), count);
                bytes += BYTES_PER_ID + ids.get(i).length();
            }
            count.events++;
            count.isSource |= !hasEnds || i == 0;
            count.isTarget |= !hasEnds || i > 0;
        }
    }

    Set<String> ids() {
        return counts.keySet();
    }

    boolean isPartial() {
        return isPartial;
    }

    /** As in "'ana' (12), 'ben' (7)". */
    String busiest(int limit) {
        Comparator<Map.Entry<String, IdCount>> order = Comparator.comparingLong(
                        (Map.Entry<String, IdCount> entry) -> -entry.getValue().events)
                .thenComparing(Map.Entry::getKey);
        PriorityQueue<Map.Entry<String, IdCount>> top = new PriorityQueue<>(order.reversed());
        for (Map.Entry<String, IdCount> entry : counts.entrySet()) {
            top.add(entry);
            if (top.size() > limit) {
                top.poll();
            }
        }
        return top.stream()
                .sorted(order)
                .map(entry ->
                        BadRecordException.quote(entry.getKey()) + " (" + Phrases.number(entry.getValue().events) + ")")
                .collect(Collectors.joining(", "));
    }

    /** Whether no id is both a source and a target, though there are several of each and some of both recur. */
    boolean looksTwoMode() {
        Collection<IdCount> all = counts.values();
        return all.stream().noneMatch(count -> count.isSource && count.isTarget)
                && all.stream().filter(count -> count.isSource).count() > 1
                && all.stream().filter(count -> count.isTarget).count() > 1
                && all.stream().anyMatch(count -> count.isSource && count.events > 1)
                && all.stream().anyMatch(count -> count.isTarget && count.events > 1);
    }
}
