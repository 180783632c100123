package org.neurolane.internal.engine.data;

import java.util.Arrays;

final class HeapBlocks implements Storage.Blocks {
    private static final float[] NONE = {};

    private final float[][] blocks;

    HeapBlocks(int count) {
        blocks = new float[count][];
    }

    @Override
    public void put(int index, float[] block) {
        blocks[index] = block;
    }

    @Override
    public float[] get(int index) {
        return blocks[index];
    }

    @Override
    public void close() {
        Arrays.fill(blocks, NONE);
    }
}
