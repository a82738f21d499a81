package dev.adasim.engine.block;

/** Unsigned big-endian numbers inside blocks. */
public final class Bytes {
    private Bytes() {}

    public static int unsigned8(byte[] bytes, int offset) {
        return Byte.toUnsignedInt(bytes[offset]);
    }

    public static int unsigned16(byte[] bytes, int offset) {
        return unsigned8(bytes, offset) << 8 | unsigned8(bytes, offset + 1);
    }

    public static long unsigned32(byte[] bytes, int offset) {
        return (long) unsigned16(bytes, offset) << 16 | unsigned16(bytes, offset + 2);
    }

    public static long unsigned(byte[] bytes, int offset, int width) {
        if (width == 3) {
            return (long) unsigned16(bytes, offset) << 8 | unsigned8(bytes, offset + 2);
        }
        long value = 0;
        for (int index = 0; index < width; index++) {
            value = value << 8 | unsigned8(bytes, offset + index);
        }
        return value;
    }

    /** Stores a number, which must fit: a RABN or ISN that lost its high byte would name another block or record. */
    public static void put(byte[] bytes, int offset, int width, long value) {
        if (width < Long.BYTES && value >>> (Byte.SIZE * width) != 0) {
            throw new IllegalArgumentException(value + " does not fit " + width + " bytes");
        }
        if (width == 3) {
            bytes[offset] = (byte) (value >>> 16);
            bytes[offset + 1] = (byte) (value >>> 8);
            bytes[offset + 2] = (byte) value;
            return;
        }
        for (int index = 0; index < width; index++) {
            bytes[offset + index] = (byte) (value >>> (Byte.SIZE * (width - 1 - index)));
        }
    }

    public static long divideRoundingUp(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}
