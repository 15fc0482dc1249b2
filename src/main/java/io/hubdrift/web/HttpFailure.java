package io.hubdrift.web;

/** A request that gets an error status, and a message that says what to change. */
final class HttpFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    HttpFailure(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}
