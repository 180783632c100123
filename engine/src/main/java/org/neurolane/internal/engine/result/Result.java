package org.neurolane.internal.engine.result;

/** A finished analysis, in memory or in a folder. docs/results.md lists the names in both parts. */
public record Result(Description description, ArraySource arrays) {}
