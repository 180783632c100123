package org.neurolane.internal.engine.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings that belong together, in the help and in the commands that take them. */
public final class Section {
    private final String name;
    private final List<Setting<?>> settings = new ArrayList<>();

    public Section(String name) {
        this.name = name;
    }

    /** Adds a setting. It is complete when the class that declares it has been initialised, and never changes after. */
    public <T> Setting<T> declare(String key, ValueType<T> type, String help) {
        var setting = new Setting<>(key, type, name, help);
        settings.add(setting);
        return setting;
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
