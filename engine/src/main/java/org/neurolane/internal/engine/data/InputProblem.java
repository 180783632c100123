package org.neurolane.internal.engine.data;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.neurolane.BadInputException;

/**
 * Bad input, as its cause and the way out. Both are patterns for {@link Text#format} that name a setting as
 * {@code --key} or {@code --key=value}, so that each front can word it in its own way. What users wrote goes into the
 * values, which stay as they are. {@link #getMessage} is in the words of the Java library.
 */
public final class InputProblem extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String fault;
    private final String wayOut;
    private final transient Object[] values;

    /** The values fill the cause first, and then the way out. */
    public InputProblem(String cause, String wayOut, Object... values) {
        super(Wording.JAVA.fill(cause + " " + wayOut, values).strip());
        this.fault = cause;
        this.wayOut = wayOut;
        this.values = values;
    }

    /** A problem whose cause follows the name of something, such as a file. */
    public static InputProblem about(Object subject, String cause, String wayOut, Object... values) {
        return new InputProblem(
                "%s " + cause,
                wayOut,
                Stream.concat(Stream.of(subject), Stream.of(values)).toArray());
    }

    public static void require(boolean condition, String cause, String wayOut, Object... values) {
        if (!condition) {
            throw new InputProblem(cause, wayOut, values);
        }
    }

    public InputProblem causedBy(Throwable failure) {
        initCause(failure);
        return this;
    }

    /** The keys of the settings at fault: those that the cause names, or else those of the way out. */
    public List<String> settings() {
        List<String> named = Wording.keysIn(fault);
        return named.isEmpty() ? Wording.keysIn(wayOut) : named;
    }

    public String cause(Wording wording) {
        return wording.fill(fault, values);
    }

    public String wayOut(Wording wording) {
        return wording.fill(fault + " " + wayOut, values)
                .substring(cause(wording).length())
                .strip();
    }

    /** The same cause, with another way out. */
    public InputProblem withWayOut(String other) {
        return new InputProblem(fault, other, values);
    }

    /** The message of any failure, in a front's words. */
    public static String message(Throwable failure, Wording wording) {
        return failure instanceof InputProblem problem
                ? (problem.cause(wording) + " " + problem.wayOut(wording)).strip()
                : requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
