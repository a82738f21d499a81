package dev.adasim.engine.index;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.block.Directory;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.record.KeyOrder;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import java.util.Arrays;

/** Steps through the elements of an index block, restoring the keys that forward compression has shortened. */
public final class ElementCursor {
    private static final int LONGEST_KEY = 254;

    private final IndexBlock block;
    private final byte[] bytes;
    private final IndexLayout layout;
    private final boolean compressed;
    private final boolean normal;
    private final int pointerBytes;
    private final int length;

    /** The block itself, unless its keys have to be pieced together. */
    private final byte[] keyBytes;

    private int keyOffset;
    private int keyLength;
    private int offset;
    private int payloadOffset;
    private int end;

    ElementCursor(IndexBlock block) {
        this.block = block;
        this.bytes = block.bytes();
        this.layout = block.layout();
        this.compressed = block.isCompressed();
        this.normal = block.level() == IndexBlock.NORMAL_LEVEL;
        this.pointerBytes = layout.pointerBytes(block.level());
        this.keyBytes = compressed ? new byte[LONGEST_KEY] : bytes;
        this.length = block.length();
        this.end = layout.headerBytes();
        if (length < end || length > bytes.length) {
            throw damaged();
        }
    }

    /** Moves on; past the last element it answers false, and {@link #offset} is the block's length. */
    public boolean next() {
        offset = end;
        if (offset >= length) {
            return false;
        }
        readKey();

        end = normal ? isnOffset(isnCount()) : payloadOffset + pointerBytes;
        if (end > length) {
            throw damaged();
        }
        return true;
    }

    public int offset() {
        return offset;
    }

    /** Where the key's stored bytes end. */
    public int payloadOffset() {
        return payloadOffset;
    }

    /** A copy of the whole key. */
    public byte[] key() {
        return Arrays.copyOfRange(keyBytes, keyOffset, keyOffset + keyLength);
    }

    public int keyLength() {
        return keyLength;
    }

    public int descriptor() {
        return block.level() > IndexBlock.MAIN_LEVEL ? Bytes.unsigned16(bytes, end - 2) : block.descriptor();
    }

    /** The length of an NI element's ISN list. */
    public int isnCount() {
        return Bytes.unsigned16(bytes, payloadOffset);
    }

    public long isn(int index) {
        return Bytes.unsigned(bytes, isnOffset(index), layout.isnSize());
    }

    long[] isns(int first, int count) {
        long[] isns = new long[count];
        int size = layout.isnSize();
        for (int index = 0, at = isnOffset(first); index < count; index++, at += size) {
            isns[index] = Bytes.unsigned(bytes, at, size);
        }
        return isns;
    }

    /** The element of an upper block. */
    public IndexEntry pointer() {
        return new IndexEntry(descriptor(), key(), pointerIsn(), child());
    }

    long child() {
        return Bytes.unsigned(bytes, payloadOffset + 1 + layout.isnSize(), layout.rabnSize());
    }

    long pointerIsn() {
        return Bytes.unsigned(bytes, payloadOffset + 1, layout.isnSize());
    }

    int end() {
        return end;
    }

    int isnOffset(int index) {
        return payloadOffset + IndexBlock.COUNT_BYTES + index * layout.isnSize();
    }

    /** The index of the first ISN of the list that is not below this one. */
    int indexOf(long isn) {
        int low = 0;
        int high = isnCount();
        while (low < high) {
            int middle = (low + high) / 2;
            if (isn(middle) < isn) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int compareKey(KeyOrder order, byte[] key) {
        return order.compare(keyBytes, keyOffset, keyLength, key, 0, key.length);
    }

    /** Moves so that the next element is the one at this offset, and gives the key that it may share bytes with. */
    byte[] keyBefore(int elementOffset) {
        if (!compressed) {
            end = elementOffset;
        }
        while (end < elementOffset) {
            next();
        }
        return key();
    }

    /** Bisects some entries of a directory, so that the next element is the last that a place lies past, or else the first. */
    void skipTowards(Target place, long[] directory, int first, int last) {
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (isPassedBy(place, Directory.offsetOf(directory[middle]))) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        end = Directory.offsetOf(directory[low]);
    }

    long keyPrefix(KeyOrder order) {
        return order.prefix(keyBytes, keyOffset, keyLength);
    }

    private boolean isPassedBy(Target place, int elementOffset) {
        end = elementOffset;
        next();
        return normal ? place.compareKeyOf(this) < 0 : !place.isBelow(this);
    }

    private void readKey() {
        int stored = Bytes.unsigned8(bytes, offset) - 1;
        int start = offset + (compressed ? 2 : 1);
        payloadOffset = start + stored;
        if (stored < 0 || payloadOffset + IndexBlock.COUNT_BYTES > length) {
            throw damaged();
        }
        if (!compressed) {
            keyOffset = start;
            keyLength = stored;
            return;
        }
        int shared = Bytes.unsigned8(bytes, offset + 1);
        if (shared > keyLength || shared + stored > LONGEST_KEY) {
            throw damaged();
        }
        System.arraycopy(bytes, start, keyBytes, shared, stored);
        keyLength = shared + stored;
    }

    private ResponseException damaged() {
        return Response.BAD_INDEX.because(Words.of(
                "An index block is damaged: its element at offset %d does not end inside its %d bytes in use.",
                offset, length));
    }
}
