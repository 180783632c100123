package org.neurolane.internal.engine.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The facts about a result that are not arrays: a tree of names and values, as result.json holds it. Values are
 * text, numbers, booleans, lists and descriptions. A getter gives an empty value for a name that is absent.
 */
public final class Description {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Sets a value. Choices are stored by their spelling, arrays as lists; null is left out. */
    public Description put(String name, @Nullable Object value) {
        if (value != null) {
            values.put(name, plain(value));
        }
        return this;
    }

    public Description putAll(Description other) {
        values.putAll(other.values);
        return this;
    }

    /** A copy without these names. */
    public Description without(String... names) {
        Description copy = new Description().putAll(this);
        Arrays.stream(names).forEach(copy.values::remove);
        return copy;
    }

    /** Appends to the list of this name. */
    public Description add(String name, Object value) {
        return put(name, Each.concat(list(name), List.of(value)));
    }

    /** Appends to the {@code warnings}. */
    public Description warn(List<String> warnings) {
        return put("warnings", Each.concat(list("warnings"), warnings));
    }

    private static Object plain(Object value) {
        return switch (value) {
            case Enum<?> choice -> Text.spelling(choice);
            case int[] numbers -> Arrays.stream(numbers).asLongStream().boxed().toList();
            case double[] numbers -> Arrays.stream(numbers).boxed().toList();
            case Collection<?> items -> Each.map(items, Description::plain);
            case Integer number -> number.longValue();
            case Float number -> Double.parseDouble(number.toString());
            case Long _, Double _, Boolean _, Description _ -> value;
            default -> value.toString();
        };
    }

    public Map<String, Object> entries() {
        return Collections.unmodifiableMap(values);
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public String text(String name) {
        return String.valueOf(values.getOrDefault(name, ""));
    }

    /** The number of this name, or NaN. */
    public double number(String name) {
        return values.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public long integer(String name) {
        return values.get(name) instanceof Number number ? number.longValue() : 0;
    }

    public boolean flag(String name) {
        return values.get(name) instanceof Boolean flag && flag;
    }

    public Description child(String name) {
        return values.get(name) instanceof Description child ? child : new Description();
    }

    public List<?> list(String name) {
        return values.get(name) instanceof List<?> list ? list : List.of();
    }

    public List<String> texts(String name) {
        return Each.map(list(name), String::valueOf);
    }

    public double[] numbers(String name) {
        return Each.doubles(list(name), item -> item instanceof Number number ? number.doubleValue() : Double.NaN);
    }

    public List<Description> children(String name) {
        return list(name).stream()
                .filter(Description.class::isInstance)
                .map(Description.class::cast)
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Description description && values.equals(description.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
