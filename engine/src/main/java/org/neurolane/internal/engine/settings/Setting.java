package org.neurolane.internal.engine.settings;

import static org.neurolane.internal.engine.data.InputProblem.require;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.data.InputProblem;
import org.neurolane.internal.engine.data.Labels;
import org.neurolane.internal.engine.data.Text;

/**
 * The declaration of one setting. Its key is its name in every front: the flag without its dashes, and the entry of
 * result.json. The methods that return a setting add to the declaration, and are for its static initialiser alone.
 */
public final class Setting<T> implements Cloneable {
    /** What a setting changes. */
    public enum Effect {
        /** The result, in a way that the subjects of a group should share. */
        RESULT,
        /** The result, but subjects may well differ in it, as in their seeds or their tables of labels. */
        SUBJECT,
        /** Only how or where the analysis runs. */
        NONE
    }

    /** What becomes of a setting that is given where it does not apply. What a release accepted is never refused. */
    enum Misuse {
        REFUSED,
        REFUSED_UNLESS_DEFAULT,
        WARNED
    }

    /** A default that follows from the other settings. */
    @FunctionalInterface
    public interface Default<T> {
        @Nullable
        T given(Settings others);
    }

    record Need(Condition condition, Misuse misuse) {}

    private record Rule<T>(Predicate<T> test, String words) {}

    private final String key;
    private final ValueType<T> type;
    private String section;
    String help;
    private String unit = "";
    String placeholder = "";
    private Default<T> fallback = _ -> null;
    String fallbackWords = "";
    private @Nullable T off;

    @Nullable
    Interval range;

    private List<Rule<T>> rules = List.of();
    List<Need> needs = List.of();
    private Effect effect = Effect.RESULT;
    private boolean recordedWhenOff;
    private Syntax syntax = Syntax.FLAG;

    Setting(String key, ValueType<T> type, String section, String help) {
        this.key = key;
        this.type = type;
        this.section = section;
        this.help = help;
    }

    /** A copy for a command in which the setting has other help, defaults or conditions. */
    @SuppressWarnings("unchecked") // A clone has the type of its original.
    public Setting<T> variant() {
        try {
            return (Setting<T>) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    Setting<T> under(String heading) {
        section = heading;
        return this;
    }

    public Setting<T> help(String text) {
        help = text;
        return this;
    }

    /** A unit's symbol, such as {@code s} or {@code Hz}. */
    public Setting<T> in(String symbol) {
        unit = symbol;
        return this;
    }

    /** What stands for the value in the help, where its unit or its type would say too little. */
    public Setting<T> shownAs(String label) {
        placeholder = label;
        return this;
    }

    public Setting<T> written(Syntax way) {
        syntax = way;
        return this;
    }

    public Setting<T> orElse(T value) {
        return orElse(_ -> value, "");
    }

    /** A default that follows from other settings, and the words for it. */
    public Setting<T> orElse(Default<T> derived, String words) {
        fallback = derived;
        fallbackWords = words;
        return this;
    }

    /** A default that the data or the machine decide, so that there is no value until they have. */
    public Setting<T> orFromData(String words) {
        return orElse(_ -> null, words);
    }

    /** A default that switches the step off. result.json leaves it out. */
    public Setting<T> offAt(T value) {
        off = value;
        return orElse(value);
    }

    public Setting<T> recordedWhenOff() {
        recordedWhenOff = true;
        return this;
    }

    /** Bounds every number in the value. */
    public Setting<T> within(Interval numbers) {
        range = numbers;
        return this;
    }

    /** Any other rule for the value. The words complete "must". */
    public Setting<T> must(String words, Predicate<T> test) {
        rules = Each.concat(rules, List.of(new Rule<>(test, words)));
        return this;
    }

    /** It applies only where the condition holds, and is refused elsewhere. */
    public Setting<T> needs(Condition condition) {
        return needs(condition, Misuse.REFUSED);
    }

    /** As {@link #needs}, with a warning instead where the value is the default. */
    public Setting<T> needsUnlessDefault(Condition condition) {
        return needs(condition, Misuse.REFUSED_UNLESS_DEFAULT);
    }

    /** As {@link #needs}, always with a warning instead. */
    public Setting<T> idleUnless(Condition condition) {
        return needs(condition, Misuse.WARNED);
    }

    private Setting<T> needs(Condition condition, Misuse misuse) {
        needs = Each.concat(needs, List.of(new Need(condition, misuse)));
        return this;
    }

    public Setting<T> changing(Effect what) {
        effect = what;
        return this;
    }

    /** The condition that this setting has a value, and is not off. */
    public Condition isOn() {
        return new Condition("with " + this, settings -> settings.has(this));
    }

    /** The condition that this setting has one of these values. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final Condition is(T... choices) {
        List<T> values = List.of(choices);
        List<String> words = Each.map(values, value -> plain(value).toString());
        return new Condition(
                "with " + this + "=" + Text.series(words, "or"), settings -> values.contains(settings.get(this)));
    }

    public String key() {
        return key;
    }

    public ValueType<T> type() {
        return type;
    }

    public String section() {
        return section;
    }

    public String unit() {
        return unit;
    }

    public Syntax syntax() {
        return syntax;
    }

    public Effect effect() {
        return effect;
    }

    @Nullable
    T fallback(Settings others) {
        return fallback.given(others);
    }

    boolean isOff(Object value) {
        return value.equals(off);
    }

    boolean isRecorded(T value) {
        return recordedWhenOff || !isOff(value);
    }

    /** The value as result.json holds it. */
    Object plain(T value) {
        return type.writer().apply(value);
    }

    /** The value that a front's text, number or list stands for. */
    T read(Object plain) {
        try {
            return type.reader().apply(plain);
        } catch (IllegalArgumentException | ClassCastException misfit) {
            throw misfit instanceof InputProblem problem
                    ? problem
                    : new InputProblem(this + " cannot be '%s'.", type.expected(), spell(plain));
        }
    }

    /** Refuses a value that is out of range or against a rule. */
    void check(T value) {
        Object plain = plain(value);
        for (Object item : plain instanceof List<?> items ? items : List.of(plain)) {
            if (range != null && item instanceof Number number && !range.contains(number.doubleValue())) {
                throw new InputProblem(this + " must be %s, not %s.", "", (range + " " + unit).strip(), spell(item));
            }
        }
        for (Rule<T> rule : rules) {
            require(rule.test.test(value), this + " must " + rule.words + ", not %s.", "", spell(plain));
        }
    }

    /** A plain value as a command line would give it. */
    String spell(Object plain) {
        return switch (plain) {
            case List<?> items ->
                items.stream()
                        .map(this::spell)
                        .collect(Collectors.joining(type.count() == ValueType.Count.COMMAS ? "," : " "));
            case Double number -> Labels.of(number);
            default -> plain.toString();
        };
    }

    /** As an {@link InputProblem} names it. */
    @Override
    public String toString() {
        return "--" + key;
    }
}
