package org.neurolane.internal.engine.data;

/** Where bulk data lives: on the heap, or on disk once a memory budget is spent. */
@FunctionalInterface
public interface Storage {
    Storage HEAP = (count, _) -> new HeapBlocks(new float[count][]);

    /** Room for {@code count} blocks of {@code length} floats each. */
    Blocks allocate(int count, int length);

    /** Equal-sized arrays. Different blocks may be written and read from different threads. */
    interface Blocks extends AutoCloseable {
        /** Stores a block. The array now belongs to the storage. */
        void put(int index, float[] block);

        /** Returns a block, which the caller must not change. */
        float[] get(int index);

        /** Gives the room back. */
        @Override
        void close();
    }
}
