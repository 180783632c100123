package org.neurolane.internal.engine.ica;

/** One window of a span. {@code start} counts from the first sample of the span's source. */
public record Window(Span span, int start) {}
