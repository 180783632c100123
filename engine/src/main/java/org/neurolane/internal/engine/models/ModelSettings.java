package org.neurolane.internal.engine.models;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;
import org.neurolane.internal.engine.result.Description;

/**
 * A model's settings by the names of their flags. A list of numbers is to be searched.
 *
 * @param given the settings that differ from the defaults; never changed
 */
public record ModelSettings(ModelKind kind, Description given) {
    private static final List<String> SEARCHABLE = List.of("cost", "gamma", "shrinkage", "alpha", "epsilon", "nu");
    private static final int MOST_CANDIDATES = 1000;

    /** Sets a value, if the model has that setting and the value is in its range. */
    public ModelSettings with(String name, Object value) {
        if (!kind.defaults().containsKey(name)) {
            List<String> others = Arrays.stream(ModelKind.values())
                    .filter(other -> other.defaults().containsKey(name))
                    .map(Text::spelling)
                    .toList();
            throw new BadInputException("--" + name + " is not a setting of --model " + Text.spelling(kind)
                    + ". Leave it out, or choose from: " + Text.list(others) + ".");
        }
        if (value instanceof double[] numbers && numbers.length == 0) {
            throw new BadInputException("--" + name + " needs at least one value.");
        }
        var changed = new ModelSettings(
                kind,
                new Description()
                        .putAll(given)
                        .put(
                                name,
                                value instanceof double[] numbers && numbers.length == 1
                                        ? (Object) numbers[0]
                                        : value));
        for (double number : changed.numbers(name)) {
            requireRange(name, number);
        }
        return changed;
    }

    private static void requireRange(String name, double value) {
        String range = switch (name) {
            case "shrinkage" -> value >= 0 && value <= 1 ? "" : "auto, or from 0 to 1";
            case "nu" -> value > 0 && value <= 1 ? "" : "above 0 and at most 1";
            case "epsilon", "coef0" -> value >= 0 && value < 1e30 ? "" : "at least 0";
            case "trees", "min-leaf" -> value >= 1 && value <= 10_000 ? "" : "from 1 to 10,000";
            case "degree" -> value >= 1 && value <= 10 ? "" : "from 1 to 10";
            default -> value > 0 && value < 1e30 ? "" : "above 0";
        };
        if (!range.isEmpty()) {
            throw new BadInputException("--" + name + " must be " + range + ", not " + Labels.of(value) + ".");
        }
    }

    private double[] numbers(String name) {
        Object value = given.entries().get(name);
        return value instanceof Number number
                ? new double[] {number.doubleValue()}
                : SEARCHABLE.contains(name) ? given.numbers(name) : new double[0];
    }

    /** A single number, or NaN where the setting is off or automatic. */
    double number(String name) {
        return given.has(name) ? given.number(name) : Labels.number(text(name)).orElse(Double.NaN);
    }

    String text(String name) {
        return given.has(name) ? given.text(name) : kind.defaults().getOrDefault(name, "");
    }

    /** The names of the settings that have several values. */
    public List<String> searched() {
        return SEARCHABLE.stream().filter(name -> numbers(name).length > 1).toList();
    }

    /** Every combination of the searched values, the last setting changing fastest. */
    public List<ModelSettings> candidates() {
        List<ModelSettings> candidates = List.of(this);
        for (String name : searched()) {
            if ((long) candidates.size() * numbers(name).length > MOST_CANDIDATES) {
                throw new BadInputException(
                        "The search has more than " + MOST_CANDIDATES + " combinations. Give fewer values.");
            }
            candidates = candidates.stream()
                    .flatMap(candidate -> Arrays.stream(numbers(name)).mapToObj(value -> candidate.with(name, value)))
                    .toList();
        }
        return candidates;
    }

    /** The value of a searched setting in each of the {@link #candidates}. */
    public double[] valuesOf(String name) {
        return candidates().stream()
                .mapToDouble(candidate -> candidate.number(name))
                .toArray();
    }

    public Description describe() {
        var description = new Description().put("model", kind);
        kind.defaults().forEach((name, text) -> {
            OptionalDouble number = Labels.number(text);
            description.put(name, text.isEmpty() ? null : number.isPresent() ? (Object) number.getAsDouble() : text);
        });
        return description.putAll(given);
    }
}
