package dev.adasim.engine.record;

import dev.adasim.ckd.text.CodePage;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.schema.Format;
import dev.adasim.error.BadInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One value as Data Storage and the index hold it, without its length byte. Equal values have equal bytes, except
 * floats that are not normalised.
 *
 * <pre>
 * format  stored as                                     null
 * A, W    trailing blanks removed                       40, 20
 * B       leading zero bytes removed                    00
 * F       the shortest two's complement (our choice)    00
 * G       trailing zero bytes removed                   00
 * P, U    packed, no leading zero bytes, sign F or D    0F
 * </pre>
 */
public final class StoredValue {
    private static final byte WIDE_BLANK = 0x20;

    private StoredValue() {}

    /** Blank or zero. */
    public static byte[] nullOf(Format format) {
        return new byte[] {nullByte(format)};
    }

    public static boolean isNull(Format format, byte[] stored, int offset, int length) {
        return length == 1 && stored[offset] == nullByte(format);
    }

    public static byte[] compress(Format format, byte[] value) {
        return compress(format, value, 0, value.length);
    }

    /** The stored form of a value of any length; no bytes at all are the null value. A bad digit or sign is response 52. */
    public static byte[] compress(Format format, byte[] value, int offset, int length) {
        if (length == 0) {
            return nullOf(format);
        }
        int end = offset + length;
        return switch (format) {
            case A, W, G -> Arrays.copyOfRange(value, offset, offset + trimmedLength(format, value, offset, length));
            case B, F -> Arrays.copyOfRange(value, end - trimmedLength(format, value, offset, length), end);
            case P -> Decimals.fromPacked(value, offset, length);
            case U -> Decimals.fromZoned(value, offset, length);
        };
    }

    /** The fewest bytes of the format that hold the value. */
    public static int length(Format format, byte[] stored) {
        return length(format, stored, 0, stored.length);
    }

    static int length(Format format, byte[] stored, int offset, int length) {
        return format == Format.U ? Decimals.digitCount(stored, offset, length) : length;
    }

    /** The value at a length, with plus as sign F; length 0 asks for the shortest. Too short a length is response 55. */
    public static byte[] expand(Format format, byte[] stored, int length) {
        int needed = length(format, stored);
        if (length != 0 && length < needed) {
            throw Response.CONVERSION_FAILED.because(
                    "the value needs %d bytes of format %s and has room for %d; give a greater length"
                            .formatted(needed, format, length));
        }
        byte[] value = new byte[Math.max(length, needed)];
        slice(format, stored, 0, stored.length, 1, value.length, value, 0);
        return value;
    }

    /** The number in a value of format B, F, P or U. */
    public static BigInteger toNumber(Format format, byte[] stored) {
        return switch (format) {
            case B -> new BigInteger(1, stored);
            case F -> new BigInteger(stored);
            case P, U -> Decimals.toNumber(stored);
            case A, W, G -> throw notWhole(format);
        };
    }

    /** The stored form of a whole number in a numeric format, whatever its size. A negative B is response 55. */
    public static byte[] ofNumber(Format format, BigInteger number) {
        if (format == Format.B && number.signum() < 0) {
            throw Response.CONVERSION_FAILED.because(
                    number + " is negative and format B has no sign; use format F, P or U");
        }
        return switch (format) {
            case B, F -> compress(format, number.toByteArray());
            case P, U -> Decimals.of(number);
            case G -> ofFloat(number.doubleValue(), Long.BYTES);
            case A, W -> throw notWhole(format);
        };
    }

    public static byte[] ofNumber(Format format, long number) {
        if (format == Format.F) {
            return compress(
                    format, ByteBuffer.allocate(Long.BYTES).putLong(number).array());
        }
        boolean decimal = format == Format.P || format == Format.U;
        return decimal ? Decimals.of(number) : ofNumber(format, BigInteger.valueOf(number));
    }

    /** The number in a value of format G. */
    public static double toFloat(byte[] stored) {
        return HexFloat.toDouble(HexFloat.bits(stored, 0, stored.length));
    }

    /** The nearest value of format G with 4 or 8 bytes. A number past the format's range is response 55. */
    public static byte[] ofFloat(double number, int length) {
        return HexFloat.stored(HexFloat.of(number, length));
    }

    /** Text without its trailing blanks, or a number in decimal. */
    public static String toText(Format format, byte[] stored, CodePage codePage) {
        if (format.isText() && isNull(format, stored, 0, stored.length)) {
            return "";
        }
        return switch (format) {
            case A -> codePage.decode(stored);
            case W -> new String(stored, StandardCharsets.UTF_8);
            case G -> Double.toString(toFloat(stored));
            case B, F, P, U -> toNumber(format, stored).toString();
        };
    }

    /** The stored form of text in format A or W. A character that the format lacks is response 55. */
    public static byte[] ofText(Format format, String text, CodePage codePage) {
        byte[] encoded = encode(format, text, codePage);
        boolean compressed = encoded.length > 0 && encoded[encoded.length - 1] != nullByte(format);
        return compressed ? encoded : compress(format, encoded);
    }

    /** The same with its trailing blanks. */
    public static byte[] encode(Format format, String text, CodePage codePage) {
        try {
            return format == Format.W ? utf8(text) : codePage.encode(text);
        } catch (BadInputException e) {
            throw Response.CONVERSION_FAILED.because(String.valueOf(e.getMessage()));
        }
    }

    static byte nullByte(Format format) {
        return switch (format) {
            case A -> CodePage.BLANK;
            case W -> WIDE_BLANK;
            case B, F, G -> 0;
            case P, U -> Decimals.PLUS;
        };
    }

    /** Whether padding goes on the right. */
    static boolean isLeftJustified(Format format) {
        return format.isText() || format == Format.G;
    }

    /** The length without padding, at least 1. Formats P and U are taken as packed. */
    static int trimmedLength(Format format, byte[] value, int offset, int length) {
        int first = offset;
        int last = offset + length - 1;
        if (isLeftJustified(format)) {
            byte padding = nullByte(format);
            while (last > first && value[last] == padding) {
                last--;
            }
        } else {
            while (first < last && value[first] == leftPadding(format, value[first + 1])) {
                first++;
            }
        }
        return last - first + 1;
    }

    /** Writes bytes {@code from} to {@code to} of the padded value, counted from 1 at the side where it is justified. */
    static void slice(Format format, byte[] stored, int offset, int length, int from, int to, byte[] out, int at) {
        int width = to - from + 1;
        if (format == Format.U) {
            Decimals.zonedSlice(stored, offset, length, from, to, out, at);
            return;
        }
        int present = Math.max(0, Math.min(length, to) - from + 1);
        if (isLeftJustified(format)) {
            System.arraycopy(stored, offset + Math.min(from - 1, length), out, at, present);
            Arrays.fill(out, at + present, at + width, nullByte(format));
        } else {
            System.arraycopy(stored, offset + Math.max(0, length - to), out, at + width - present, present);
            Arrays.fill(out, at, at + width - present, leftPadding(format, stored[offset]));
        }
    }

    private static byte leftPadding(Format format, byte firstByte) {
        return format == Format.F && firstByte < 0 ? (byte) 0xFF : 0;
    }

    private static byte[] utf8(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        if (!new String(encoded, StandardCharsets.UTF_8).equals(text)) {
            throw new BadInputException(
                    "the text holds half of a Unicode surrogate pair; remove it or add the other half");
        }
        return encoded;
    }

    private static ResponseException notWhole(Format format) {
        return Response.CONVERSION_FAILED.because(
                "format " + format + " does not hold whole numbers; use format B, F, P or U");
    }
}
