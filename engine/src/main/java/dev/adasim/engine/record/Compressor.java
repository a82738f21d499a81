package dev.adasim.engine.record;

import dev.adasim.engine.response.Response;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.schema.Field;
import dev.adasim.engine.schema.Format;
import dev.adasim.engine.schema.Option;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Writes the compressed fields of one record, in the order of the FDT.
 *
 * <pre>
 * owner ID     in front, if the file is multiclient
 * value        02-7F, the length counting itself, then the {@link StoredValue}
 * long value   8081-BFFF, the same in two bytes, for values of 127 bytes or more
 * LB reference BF, the first ISN in the LOB file (4) and the length (4), for an LB value over 253 bytes
 * FI value     the standard length, with no length byte
 * MU field     01-BF, the count, then the values
 * PE group     01-BF, the count, then the fields of each occurrence
 * long count   C0, the number of count bytes, the count; for counts over 191
 * empty fields C1-FF, for 1 to 63 of them in a row
 * </pre>
 *
 * Empty are: a null NU field, SQL null, and an MU field or PE group with a count of 0. A run of them ends with its
 * occurrence, and is left out at the end of the record. "ABC" and two empty fields before a zero are
 * {@code 04C1C2C3 C2 0200}.
 */
final class Compressor {
    static final int LONG_LENGTH = 0x80;
    static final int LOB_REFERENCE = 0xBF;
    static final int LOB_REFERENCE_BYTES = 9;
    static final int LONG_COUNT = 0xC0;
    static final int EMPTY_FIELDS = 0xC0;

    private static final int MAX_EMPTY_FIELDS = 63;

    private final FieldValues values;
    private byte[] out = new byte[128];
    private int position;
    private int lastValueEnd;
    private int emptyFields;

    Compressor(FieldValues values) {
        this.values = values;
    }

    byte[] compress(FieldLayout layout) {
        for (byte each : OwnerId.bytes(values.owner(), layout.traits.ownerLength())) {
            out[position++] = each;
        }
        lastValueEnd = position;
        for (Field item : layout.items) {
            if (item.isPeriodicGroup()) {
                writeGroup(item, layout.members(item));
            } else {
                writeField(item, 1);
            }
        }
        return Arrays.copyOf(out, lastValueEnd);
    }

    private void writeGroup(Field group, Field[] members) {
        int count = values.occurrences(group);
        while (count > 0 && isSuppressed(members, count)) {
            count--;
        }
        writeCount(count);
        for (int occurrence = 1; occurrence <= count; occurrence++) {
            for (Field member : members) {
                writeField(member, occurrence);
            }
            endEmptyFields();
        }
    }

    private boolean isSuppressed(Field[] members, int occurrence) {
        for (Field member : members) {
            if (!member.isNullSuppressed() || keptCount(member, occurrence) > 0) {
                return false;
            }
        }
        return true;
    }

    private void writeField(Field field, int occurrence) {
        if (field.isMultiple()) {
            writeCount(keptCount(field, occurrence));
            int count = values.count(field, occurrence);
            for (int index = 1; index <= count; index++) {
                if (isKept(field, occurrence, index)) {
                    writeValue(field, occurrence, index);
                }
            }
        } else if (isKept(field, occurrence, 1)) {
            writeValue(field, occurrence, 1);
        } else if (field.has(Option.NN)) {
            throw Response.INVALID_VALUE.because("field " + field + " has option NN and no value; give it one");
        } else {
            emptyFields++;
        }
    }

    private int keptCount(Field field, int occurrence) {
        int kept = 0;
        for (int index = values.count(field, occurrence); index > 0; index--) {
            kept += isKept(field, occurrence, index) ? 1 : 0;
        }
        return kept;
    }

    private boolean isKept(Field field, int occurrence, int index) {
        return field.isNullSuppressed() ? !values.isEmpty(field, occurrence, index) : !values.isSqlNull(field);
    }

    private void writeCount(int count) {
        if (count == 0) {
            emptyFields++;
            return;
        }
        endEmptyFields();
        reserve(4);
        if (count > Fdt.MAX_OCCURRENCES) {
            boolean twoBytes = count >> Byte.SIZE > 0;
            out[position++] = (byte) LONG_COUNT;
            out[position++] = (byte) (twoBytes ? 2 : 1);
            if (twoBytes) {
                out[position++] = (byte) (count >> Byte.SIZE);
            }
        }
        out[position++] = (byte) count;
        lastValueEnd = position;
    }

    private void writeValue(Field field, int occurrence, int index) {
        endEmptyFields();
        LargeValue large = field.has(Option.LB) ? values.large().behind(values.find(field, occurrence, index)) : null;
        if (large == null) {
            writeInline(field, values.stored(field, occurrence, index));
        } else if (large instanceof LargeValue.Stored stored) {
            reserve(LOB_REFERENCE_BYTES);
            ByteBuffer.wrap(out, position, LOB_REFERENCE_BYTES)
                    .put((byte) LOB_REFERENCE)
                    .putInt((int) stored.firstIsn())
                    .putInt((int) stored.length());
            position += LOB_REFERENCE_BYTES;
        } else {
            throw Response.LOB_ERROR.because("field " + field + " has a value of " + large.length()
                    + " bytes, and one over 253 needs a LOB file");
        }
        lastValueEnd = position;
    }

    private void writeInline(Field field, byte[] stored) {
        reserve(Math.max(field.length(), stored.length + 2));
        if (field.isFixed()) {
            Format padded = field.format() == Format.U ? Format.P : field.format();
            StoredValue.slice(padded, stored, 0, stored.length, 1, field.length(), out, position);
            position += field.length();
        } else {
            if (stored.length + 1 < LONG_LENGTH) {
                out[position++] = (byte) (stored.length + 1);
            } else {
                out[position++] = (byte) (LONG_LENGTH | (stored.length + 2) >> Byte.SIZE);
                out[position++] = (byte) (stored.length + 2);
            }
            System.arraycopy(stored, 0, out, position, stored.length);
            position += stored.length;
        }
    }

    private void endEmptyFields() {
        while (emptyFields > 0) {
            int run = Math.min(emptyFields, MAX_EMPTY_FIELDS);
            reserve(1);
            out[position++] = (byte) (EMPTY_FIELDS + run);
            emptyFields -= run;
        }
    }

    private void reserve(int bytes) {
        if (position + bytes > out.length) {
            out = Arrays.copyOf(out, 2 * (position + bytes));
        }
    }
}
