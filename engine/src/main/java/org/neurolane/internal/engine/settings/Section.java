package org.neurolane.internal.engine.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings that belong together, in the help and in the commands that take them. */
public final class Section {
    private final String name;
    private final Setting.Effect effect;
    private final List<Setting<?>> settings = new ArrayList<>();

    public Section(String name) {
        this(name, Setting.Effect.RESULT);
    }

    /** A section whose settings have this effect, unless they say otherwise. */
    public Section(String name, Setting.Effect effect) {
        this.name = name;
        this.effect = effect;
    }

    /** Adds a setting. It is complete when the class that declares it has been initialised, and never changes after. */
    public <T> Setting<T> declare(String key, ValueType<T> type, String help) {
        var setting = new Setting<>(key, type, name, help).changing(effect);
        settings.add(setting);
        return setting;
    }

    public <T> Setting<T> declare(String key, ValueType<T> type, T usual, String help) {
        return declare(key, type, help).orElse(usual);
    }

    /** Adds a choice among the constants of its default's enum. */
    public <E extends Enum<E>> Setting<E> choose(String key, E usual, String help) {
        return declare(key, ValueType.choice(usual.getDeclaringClass()), usual, help);
    }

    /** Adds a variant of another section's setting. */
    public <T> Setting<T> adopt(Setting<T> other) {
        Setting<T> setting = other.variant().under(name);
        settings.add(setting);
        return setting;
    }

    /** Adds a setting that is on or off. */
    public Setting<Boolean> toggle(String key, String help) {
        return declare(key, ValueType.BOOLEAN, help).offAt(false);
    }

    public List<Setting<?>> settings() {
        return Collections.unmodifiableList(settings);
    }

    /** Sections, settings and lists of them, end to end. A later setting takes the place of one with its key. */
    public static List<Setting<?>> join(Object... parts) {
        Map<String, Setting<?>> all = new LinkedHashMap<>();
        for (Object part : parts) {
            switch (part) {
                case Setting<?> setting -> all.put(setting.key(), setting);
                case Section section -> section.settings.forEach(setting -> all.put(setting.key(), setting));
                default -> join(((List<?>) part).toArray()).forEach(setting -> all.put(setting.key(), setting));
            }
        }
        return List.copyOf(all.values());
    }
}
