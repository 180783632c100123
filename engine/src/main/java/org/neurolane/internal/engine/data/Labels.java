package org.neurolane.internal.engine.data;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Labels are text. This is how numbers become labels, and how labels sort. */
public final class Labels {
    /** Numbers by value, before words in alphabetical order. */
    public static final Comparator<String> ORDER = Comparator.<String>comparingDouble(
                    label -> number(label).orElse(Double.POSITIVE_INFINITY))
            .thenComparing(Comparator.naturalOrder());

    private Labels() {}

    /** The shortest text of a number: 2.0 gives {@code 2}. */
    public static String of(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    public static List<String> of(List<?> values) {
        return Each.map(values, value -> switch (value) {
            case Double number -> of(number);
            case Float number -> of(Double.parseDouble(number.toString()));
            default -> value.toString();
        });
    }

    /** The value of a label that is a finite decimal number. */
    public static OptionalDouble number(String label) {
        // Java's parser also takes "1f", "0x1p3" and spaces. BigDecimal would not, but takes 50 ms to initialise.
        for (int i = 0; i < label.length(); i++) {
            if ("0123456789+-.eE".indexOf(label.charAt(i)) < 0) {
                return OptionalDouble.empty();
            }
        }
        try {
            double value = Double.parseDouble(label) + 0.0;
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException notANumber) {
            return OptionalDouble.empty();
        }
    }

    /** The distinct labels, in {@link #ORDER}. */
    public static List<String> sorted(List<String> labels) {
        return labels.stream().distinct().sorted(ORDER).toList();
    }

    /** The labels as numbers, if they all read back from those unchanged. */
    public static Optional<double[]> numbers(List<String> labels) {
        double[] numbers = Each.doubles(labels, label -> number(label).orElse(Double.NaN));
        boolean exact = Each.list(numbers.length, i -> Double.isNaN(numbers[i]) ? "" : of(numbers[i]))
                .equals(labels);
        return exact && !labels.contains("") ? Optional.of(numbers) : Optional.empty();
    }
}
