package org.neurolane;

import org.jspecify.annotations.Nullable;

/**
 * One sensor.
 *
 * @param name its name, unique within a recording
 * @param type what it measures
 * @param unit {@code V}, {@code T} or {@code T/m}; another unit as its file states it; or empty where unknown
 * @param position where it is, if known
 */
public record Channel(
        String name,
        ChannelType type,
        String unit,
        @Nullable Position position) {
    /** A channel of which only the name is known. */
    public static Channel named(String name) {
        return new Channel(name, ChannelType.UNKNOWN, "", null);
    }
}
