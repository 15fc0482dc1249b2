package io.hubdrift.history.sql;

/** Thrown when the history's database is away, full or refuses. The message names it, without any password. */
public final class HistoryException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public HistoryException(String message) {
        super(message);
    }

    HistoryException(String message, Throwable cause) {
        super(message, cause);
    }
}
