package org.neurolane.internal.engine.result;

import java.util.function.Function;

/** A finished analysis, in memory or in a folder. docs/results.md lists the names in both parts. */
public record Result(Description description, ArraySource arrays) {
    /** Runs an analysis that writes its arrays and returns its description. */
    public static Result inMemory(Function<ArraySink, Description> analysis) {
        var arrays = new MemoryArrays();
        return new Result(analysis.apply(arrays), arrays);
    }

    /** The same arrays, and a copy of the description with one more entry. */
    public Result with(String key, Object value) {
        return new Result(new Description().putAll(description).put(key, value), arrays);
    }
}
