package io.hubdrift.cli.common;

/** Thrown when a command fails through no fault of its input. The message is all that the user is shown. */
public final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CommandException(String message) {
        super(message);
    }

    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
