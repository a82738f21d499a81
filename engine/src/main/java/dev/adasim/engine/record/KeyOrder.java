package dev.adasim.engine.record;

import dev.adasim.engine.schema.Descriptor;
import dev.adasim.engine.schema.Format;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The order of one descriptor's index keys: by owner, then text as if padded with blanks, numbers by their value and
 * collation values by their bytes, then by occurrence. Keys that compare equal have equal bytes. An owner ID alone is
 * lower than all keys of that owner.
 */
public final class KeyOrder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private final Format format;
    private final byte blank;
    private final int occurrenceBytes;

    private final int ownerBytes;
    private final boolean collated;

    private KeyOrder(Format format, int ownerBytes, int occurrenceBytes, boolean collated) {
        this.ownerBytes = ownerBytes;
        this.collated = collated;
        this.format = format;
        blank = collated ? 0 : StoredValue.nullByte(format);
        this.occurrenceBytes = occurrenceBytes;
    }

    public static KeyOrder of(Descriptor descriptor) {
        return new KeyOrder(
                descriptor.format(),
                descriptor.ownerLength(),
                descriptor.occurrenceBytes(),
                descriptor.kind() == Descriptor.Kind.COLLATION);
    }

    /** The order of values of a format that have no occurrence byte; see {@link DescriptorValues#key(Format, byte[])}. */
    public static KeyOrder of(Format format) {
        return new KeyOrder(format, 0, 0, false);
    }

    public int compare(byte[] a, byte[] b) {
        return compare(a, 0, a.length, b, 0, b.length);
    }

    public int compare(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
        int order = compareValues(a, aOffset, aLength, b, bOffset, bLength);
        if (order != 0 || occurrenceBytes == 0 || aLength == ownerBytes) {
            return order;
        }
        int aEnd = aOffset + aLength;
        int bEnd = bOffset + bLength;
        return Arrays.compareUnsigned(a, aEnd - occurrenceBytes, aEnd, b, bEnd - occurrenceBytes, bEnd);
    }

    /** Compares two whole keys but ignores their occurrence bytes. */
    public int compareValues(byte[] a, byte[] b) {
        return compareValues(a, 0, a.length, b, 0, b.length);
    }

    /** Compares two whole keys but ignores their occurrence bytes. */
    public int compareValues(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
        if (ownerBytes > 0) {
            int order = Arrays.compareUnsigned(a, aOffset, aOffset + ownerBytes, b, bOffset, bOffset + ownerBytes);
            if (order != 0 || aLength == ownerBytes || bLength == ownerBytes) {
                return order != 0 ? order : aLength - bLength;
            }
        }
        int around = ownerBytes + occurrenceBytes;
        return compareBare(a, aOffset + ownerBytes, aLength - around, b, bOffset + ownerBytes, bLength - around);
    }

    private int compareBare(byte[] a, int aOffset, int aSize, byte[] b, int bOffset, int bSize) {
        if (collated) {
            return Arrays.compareUnsigned(a, aOffset, aOffset + aSize, b, bOffset, bOffset + bSize);
        }
        return switch (format) {
            case A, W -> compareText(a, aOffset, aSize, b, bOffset, bSize);
            case B -> compareMagnitudes(a, aOffset, aSize, b, bOffset, bSize);
            case P, U -> compareDecimals(a, aOffset, aSize, b, bOffset, bSize);
            case F, G -> Long.compare(barePrefix(a, aOffset, aSize), barePrefix(b, bOffset, bSize));
        };
    }

    /** A number for fast sorting: the key with the lower prefix, compared as a signed long, is lower. A tie says nothing. */
    public long prefix(byte[] key, int offset, int length) {
        if (ownerBytes > 0) {
            return leadingBytes(key, offset, ownerBytes, (byte) 0) ^ Long.MIN_VALUE;
        }
        return barePrefix(key, offset, length - occurrenceBytes);
    }

    private long barePrefix(byte[] key, int offset, int size) {
        return switch (format) {
            case A, W -> leadingBytes(key, offset, size, blank) ^ Long.MIN_VALUE;
            case B -> magnitude(key, offset, size);
            case P, U ->
                Decimals.isNegative(key, offset, size) ? -magnitude(key, offset, size) : magnitude(key, offset, size);
            case F -> leadingBytes(key, offset, size, (byte) 0) >> (Long.SIZE - Byte.SIZE * size);
            case G -> {
                long bits = HexFloat.bits(key, offset, size);
                yield bits < 0 ? -(bits & Long.MAX_VALUE) : bits;
            }
        };
    }

    /** The first eight bytes, padded on the right. */
    static long leadingBytes(byte[] value, int offset, int length, byte padding) {
        if (offset + Long.BYTES <= value.length) {
            long beyond = length >= Long.BYTES ? 0 : -1L >>> (Byte.SIZE * length);
            return ((long) LONGS.get(value, offset) & ~beyond) | (Byte.toUnsignedLong(padding) * EACH_BYTE & beyond);
        }
        long bits = 0;
        for (int index = 0; index < Long.BYTES; index++) {
            bits = bits << Byte.SIZE | ((index < length ? value[offset + index] : padding) & 0xFF);
        }
        return bits;
    }

    /** Without leading zeros the longer number is the greater, so the length leads. */
    private static long magnitude(byte[] value, int offset, int length) {
        return (long) length << (Long.SIZE - Byte.SIZE) | leadingBytes(value, offset, length, (byte) 0) >>> Byte.SIZE;
    }

    private int compareText(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
        int common = Math.min(aLength, bLength);
        // Keys are short and differ early, where a plain loop beats Arrays.compareUnsigned.
        for (int index = 0; index < common; index++) {
            if (a[aOffset + index] != b[bOffset + index]) {
                return Byte.compareUnsigned(a[aOffset + index], b[bOffset + index]);
            }
        }
        return aLength > common
                ? compareWithBlanks(a, aOffset + common, aOffset + aLength)
                : -compareWithBlanks(b, bOffset + common, bOffset + bLength);
    }

    private int compareWithBlanks(byte[] text, int from, int end) {
        for (int index = from; index < end; index++) {
            if (text[index] != blank) {
                return Byte.compareUnsigned(text[index], blank);
            }
        }
        return 0;
    }

    private static int compareMagnitudes(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
        return aLength != bLength
                ? aLength - bLength
                : Arrays.compareUnsigned(a, aOffset, aOffset + aLength, b, bOffset, bOffset + bLength);
    }

    private static int compareDecimals(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
        boolean negative = Decimals.isNegative(a, aOffset, aLength);
        if (negative != Decimals.isNegative(b, bOffset, bLength)) {
            return negative ? -1 : 1;
        }
        int order = compareMagnitudes(a, aOffset, aLength, b, bOffset, bLength);
        return negative ? -order : order;
    }
}
