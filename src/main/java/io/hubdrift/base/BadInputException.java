package io.hubdrift.base;

/**
 * Thrown for a file or a setting that stops the work, and that the user can mend. The message is all that they are
 * shown.
 */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
