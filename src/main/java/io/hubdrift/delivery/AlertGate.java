package io.hubdrift.delivery;

import java.util.Optional;

/** Has the last word on an alert before each try to post it: it may hold the alert back, or change it. */
@FunctionalInterface
public interface AlertGate {
    /** Lets every alert through as it is. */
    AlertGate OPEN = Optional::of;

    /**
     * May block until its data is ready. If it throws, nothing is posted and it is asked again later.
     *
     * @param record the alert as JSON
     * @return the JSON to post, or nothing if the alert is muted
     */
    Optional<byte[]> pass(byte[] record) throws InterruptedException;

    /** This gate, and then the other for what this one lets through. */
    default AlertGate andThen(AlertGate next) {
        return record -> {
            Optional<byte[]> passed = pass(record);
            return passed.isPresent() ? next.pass(passed.get()) : passed;
        };
    }
}
