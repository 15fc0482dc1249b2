package io.hubdrift.cli;

import io.hubdrift.event.Event;
import io.hubdrift.event.Message;
import io.hubdrift.event.Watermark;
import io.hubdrift.report.Report;
import io.hubdrift.window.ReportSchedule;
import io.hubdrift.window.Windows;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeSet;

/**
 * The reports that a finite run of messages must give. Knowing them tells when a replay is over, and lets reports be
 * printed in one order, by window and then by graph, however the graphs race.
 */
final class DueReports {
    private final Windows windows;
    private final NavigableSet<Due> due =
            new TreeSet<>(Comparator.comparingLong(Due::index).thenComparing(Due::graph));
    private final Map<Due, Report> early = new HashMap<>();
    private final long endMs;
    private final int total;

    /** One window of one graph. */
    private record Due(long index, String graph) {}

    DueReports(List<? extends Message> messages, Windows windows) {
        this.windows = windows;
        Map<String, NavigableSet<Long>> occupied = new HashMap<>();
        long latestMs = Long.MIN_VALUE;
        for (Message message : messages) {
            long index = windows.indexOf(message.timeMs());
            latestMs = Math.max(latestMs, message instanceof Watermark ? message.timeMs() : windows.endMs(index));
            if (message instanceof Event event && !event.tiesNothing()) {
                occupied.computeIfAbsent(event.graph(), graph -> new TreeSet<>())
                        .add(index);
            }
        }
        endMs = latestMs;
        occupied.forEach(this::schedule);
        total = due.size();
    }

    /** The watermark that closes the last window. */
    Watermark end() {
        return new Watermark(endMs);
    }

    boolean isDone() {
        return due.isEmpty();
    }

    double shareDone() {
        return 1 - (double) due.size() / total;
    }

    /** Takes a report, and gives those whose turn has come. */
    List<Report> take(Report report) {
        Instant start = Objects.requireNonNull(report.window().start());
        Due key = new Due(windows.indexOf(start.toEpochMilli()), report.graph());
        if (!due.contains(key) || early.put(key, report) != null) {
            throw new IllegalStateException("the report on " + report.graph() + " from " + start + " was not due");
        }
        List<Report> inTurn = new ArrayList<>();
        while (!due.isEmpty() && early.containsKey(due.first())) {
            inTurn.add(Objects.requireNonNull(early.remove(due.pollFirst())));
        }
        return inTurn;
    }

    private void schedule(String graph, NavigableSet<Long> indexes) {
        ReportSchedule.Occupied occupied = from -> {
            Long first = indexes.ceiling(from);
            return first == null ? OptionalLong.empty() : OptionalLong.of(first);
        };
        OptionalLong next = ReportSchedule.next(ReportSchedule.NONE, occupied);
        while (next.isPresent() && windows.endMs(next.getAsLong()) <= endMs) {
            due.add(new Due(next.getAsLong(), graph));
            next = ReportSchedule.next(next.getAsLong(), occupied);
        }
    }
}
