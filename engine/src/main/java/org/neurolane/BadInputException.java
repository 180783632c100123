package org.neurolane;

/** Data or settings that cannot be used. The message names the cause and the way out, and is meant for the user. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
