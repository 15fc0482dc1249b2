package io.hubdrift.cli;

/** A command has failed through no fault of its input. The message is all that the user is shown. */
final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CommandException(String message) {
        super(message);
    }

    CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
