package org.neurolane.internal.engine.result;

import java.util.function.Function;
import org.neurolane.internal.engine.data.Description;

/** What a result, a shard or the frame of a job holds, by plain names. {@link Result} gives them their meaning. */
public record Contents(Description description, ArraySource arrays) {
    /** Runs an analysis that writes its arrays and returns its description. */
    public static Contents inMemory(Function<ArraySink, Description> analysis) {
        var arrays = new MemoryArrays();
        return new Contents(analysis.apply(arrays), arrays);
    }

    /** The same arrays, and a copy of the description with one more entry. */
    public Contents with(String key, Object value) {
        return new Contents(new Description().putAll(description).put(key, value), arrays);
    }
}
