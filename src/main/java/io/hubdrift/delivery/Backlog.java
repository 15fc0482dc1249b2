package io.hubdrift.delivery;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What waits for the webhook, oldest first, and the rules for what to try next, when, and when to give up.
 *
 * <p>A refusal does not say whether the fault is the receiver's or the item's. So when the oldest item has been refused
 * again and again, later ones are sent as <i>probes</i>. If the receiver takes one, that has <i>overtaken</i> those
 * before it. An item is given up only if it is refused again and again after it was overtaken, so a receiver that
 * refuses everything loses nothing. Each round of tries starts with the oldest item, so one that has been mended gets
 * its backlog in order.
 *
 * @param <T> what is sent in one call
 */
final class Backlog<T> {
    private static final long FIRST_WAIT_MS = 1000;
    private static final long LONGEST_WAIT_MS = 300_000;

    /** In case the oldest item is bad, and the others were refused only while the receiver was broken. */
    private static final int REPEATED_PROBES = 3;

    private final List<Waiting<T>> items = new ArrayList<>();

    /** The rest of this round. */
    private final Deque<Waiting<T>> probes = new ArrayDeque<>();

    private long calls;
    private int refusalsOfOldest;
    private boolean isProbing;
    private long backOffMs = FIRST_WAIT_MS;
    private long nextCallMs = Long.MIN_VALUE;
    private long nextRoundMs = Long.MIN_VALUE;

    /** An item, and what is known of it. */
    private static final class Waiting<T> {
        final T item;
        int timesOvertaken;

        /** The number of the call in which it was last refused, or 0 if it was not since the receiver took anything. */
        long refusedInCall;

        Waiting(T item) {
            this.item = item;
        }
    }

    void add(T item) {
        items.add(new Waiting<>(item));
    }

    Stream<T> stream() {
        return items.stream().map(waiting -> waiting.item);
    }

    /** Takes items out without a call, which says nothing about the receiver. */
    void removeIf(Predicate<T> isGone) {
        if (!items.isEmpty() && isGone.test(items.get(0).item)) {
            startAfresh();
        }
        items.removeIf(waiting -> isGone.test(waiting.item));
        probes.removeIf(waiting -> isGone.test(waiting.item));
    }

    /** The item to try now, if any. A new one does not wait for the next round. */
    Optional<T> due(long nowMs) {
        if (items.isEmpty() || nowMs < nextCallMs) {
            return Optional.empty();
        }
        if (!probes.isEmpty()) {
            return Optional.of(probes.getFirst().item);
        }
        boolean startsARound =
                nowMs >= nextRoundMs || (isProbing && untried().findAny().isPresent());
        return startsARound ? Optional.of(items.get(0).item) : Optional.empty();
    }

    /**
     * Takes the answer to the item that was {@linkplain #due due}.
     *
     * @return whether the item is done with: taken, or else given up
     */
    boolean settle(Answer answer, long nowMs) {
        Waiting<T> tried = probes.isEmpty() ? items.get(0) : probes.removeFirst();
        nextCallMs = nowMs + answer.pause().toMillis();
        switch (answer.kind()) {
            case TAKEN -> {
                taken(tried);
                return true;
            }
            case AWAY -> {
                probes.clear();
                nextCallMs = Math.max(nextCallMs, nowMs + backOff());
                return false;
            }
            default -> {
                tried.refusedInCall = ++calls;
                return items.indexOf(tried) == 0 && oldestRefused(answer.kind().triesBeforeProbing(), nowMs);
            }
        }
    }

    private void taken(Waiting<T> taken) {
        int place = items.indexOf(taken);
        items.remove(place);
        items.subList(0, place).forEach(earlier -> earlier.timesOvertaken++);
        // Whatever overtook these overtook that one too, so it proved nothing.
        items.subList(place, items.size()).forEach(later -> later.timesOvertaken = 0);
        items.forEach(waiting -> waiting.refusedInCall = 0);
        startAfresh();
    }

    private boolean oldestRefused(int triesBeforeProbing, long nowMs) {
        nextRoundMs = nowMs + backOff();
        isProbing = ++refusalsOfOldest >= triesBeforeProbing;
        if (!isProbing) {
            return false;
        }
        // One call may get through to a broken receiver, so it takes two if there is another item to ask with.
        if (items.get(0).timesOvertaken >= Math.min(2, items.size())) {
            items.remove(0);
            startAfresh();
            return true;
        }
        untried().forEach(probes::add);
        if (probes.isEmpty()) {
            items.stream()
                    .skip(1)
                    .sorted(Comparator.comparingLong(waiting -> waiting.refusedInCall))
                    .limit(REPEATED_PROBES)
                    .forEach(probes::add);
        }
        return false;
    }

    private Stream<Waiting<T>> untried() {
        return items.stream().skip(1).filter(waiting -> waiting.refusedInCall == 0);
    }

    private long backOff() {
        long waitMs = backOffMs;
        backOffMs = Math.min(2 * backOffMs, LONGEST_WAIT_MS);
        return waitMs;
    }

    private void startAfresh() {
        probes.clear();
        refusalsOfOldest = 0;
        isProbing = false;
        backOffMs = FIRST_WAIT_MS;
        nextRoundMs = Long.MIN_VALUE;
    }
}
