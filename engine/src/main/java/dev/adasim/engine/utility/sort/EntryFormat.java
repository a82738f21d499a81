package dev.adasim.engine.utility.sort;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.record.KeyOrder;
import java.util.Arrays;

/** An entry on TEMP, on SORT and in the work pool: the value's length (1), the value, the ISN (ISNSIZE). */
record EntryFormat(KeyOrder order, int isnSize) {
    static final int LONGEST = 1 + 255 + 4;

    int length(byte[] bytes, int entry) {
        return 1 + Bytes.unsigned8(bytes, entry) + isnSize;
    }

    long prefix(byte[] bytes, int entry) {
        return order.prefix(bytes, entry + 1, Bytes.unsigned8(bytes, entry));
    }

    /** By value, then by ISN. */
    int compare(byte[] left, int leftEntry, byte[] right, int rightEntry) {
        int leftLength = Bytes.unsigned8(left, leftEntry);
        int rightLength = Bytes.unsigned8(right, rightEntry);
        // Most comparisons that a prefix leaves open are between entries of one value.
        boolean same = Arrays.equals(
                left, leftEntry, leftEntry + 1 + leftLength, right, rightEntry, rightEntry + 1 + rightLength);
        int byValue = same ? 0 : order.compare(left, leftEntry + 1, leftLength, right, rightEntry + 1, rightLength);
        return byValue != 0 ? byValue : Long.compare(isn(left, leftEntry), isn(right, rightEntry));
    }

    /** Whether an entry lies below a value and its ISN. */
    boolean precedes(byte[] bytes, int entry, byte[] value, int offset, int length, long isn) {
        int byValue = order.compare(bytes, entry + 1, Bytes.unsigned8(bytes, entry), value, offset, length);
        return byValue != 0 ? byValue < 0 : isn(bytes, entry) < isn;
    }

    void hand(byte[] bytes, int entry, EntrySink sink) {
        sink.accept(bytes, entry + 1, Bytes.unsigned8(bytes, entry), isn(bytes, entry));
    }

    private long isn(byte[] bytes, int entry) {
        return Bytes.unsigned(bytes, entry + 1 + Bytes.unsigned8(bytes, entry), isnSize);
    }
}
