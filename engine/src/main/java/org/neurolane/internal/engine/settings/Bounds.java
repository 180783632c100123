package org.neurolane.internal.engine.settings;

/** Two numbers that a setting takes together, such as the start and the end of an epoch. */
public record Bounds(double from, double to) {}
