package org.neurolane.internal.engine.data;

import java.util.Arrays;

record HeapBlocks(float[][] blocks) implements Storage.Blocks {
    private static final float[] NONE = {};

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
