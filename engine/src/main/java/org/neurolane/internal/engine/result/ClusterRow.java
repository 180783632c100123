package org.neurolane.internal.engine.result;

import java.util.List;
import org.neurolane.internal.engine.data.Description;
import org.neurolane.internal.engine.settings.Bounds;

/** One cluster of a group test. */
public record ClusterRow(Description columns) {
    /** From 1. */
    public int number() {
        return (int) columns.integer("cluster");
    }

    public int sign() {
        return (int) columns.integer("sign");
    }

    public int cells() {
        return (int) columns.integer("cells");
    }

    public double mass() {
        return columns.has("mass") ? columns.number("mass") : sign() * Double.POSITIVE_INFINITY;
    }

    public double p() {
        return columns.number("p");
    }

    public boolean significant() {
        return columns.flag("significant");
    }

    public double peak() {
        return columns.number("peak_mean");
    }

    public double effect() {
        return columns.number("effect");
    }

    public double effectSize() {
        return columns.number("effect_size");
    }

    /** Along an axis of times or bands. */
    public Bounds extent(ArrayAxis axis) {
        return new Bounds(columns.number(axis.column() + "_from"), columns.number(axis.column() + "_to"));
    }

    public List<String> channels() {
        return columns.texts("channels");
    }
}
