package io.hubdrift.client;

import org.apache.kafka.common.errors.RetriableException;

/**
 * Thrown when Kafka could not be reached, or would not do what was asked. The message is all that the user is shown.
 */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ClusterException(String message) {
        super(message);
    }

    public ClusterException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says what could not be done, followed by the deepest reason that Kafka gives. */
    public static ClusterException of(String what, Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new ClusterException(what + ": " + (root.getMessage() == null ? root : root.getMessage()), cause);
    }

    /** Whether the same request may well succeed later, as after a timeout. */
    public boolean isTransient() {
        for (Throwable cause = getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof RetriableException) {
                return true;
            }
        }
        return false;
    }
}
