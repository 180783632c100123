package org.neurolane.internal.io.store.array;

import java.nio.ByteBuffer;

/** How one number is stored. */
public enum Element {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    Element(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    public double get(ByteBuffer from, int at) {
        return switch (this) {
            case INT8 -> from.get(at);
            case UINT8 -> from.get(at) & 0xFF;
            case INT16 -> from.getShort(at);
            case UINT16 -> from.getChar(at);
            case INT24 -> from.getChar(at) | from.get(at + 2) << 16; // BDF's, so always little-endian.
            case INT32 -> from.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(from.getInt(at));
            case INT64 -> (double) from.getLong(at);
            case UINT64 -> (double) from.getLong(at) + (from.getLong(at) < 0 ? 0x1p64 : 0);
            case FLOAT16 -> Float.float16ToFloat(from.getShort(at));
            case FLOAT32 -> from.getFloat(at);
            case FLOAT64 -> from.getDouble(at);
        };
    }

    /** Decodes {@code count} numbers that lie {@code stride} bytes apart, and multiplies them by {@code gain}. */
    public void decode(ByteBuffer from, int at, int stride, double gain, double[] into, int offset, int count) {
        // The types that recordings use get loops of their own, with no switch inside.
        switch (this) {
            case INT16 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = gain * from.getShort(at + i * stride);
                }
            }
            case FLOAT32 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = gain * from.getFloat(at + i * stride);
                }
            }
            case FLOAT64 -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = gain * from.getDouble(at + i * stride);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    into[offset + i] = gain * get(from, at + i * stride);
                }
            }
        }
    }
}
