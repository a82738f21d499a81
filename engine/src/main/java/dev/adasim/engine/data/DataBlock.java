package dev.adasim.engine.data;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view of a Data Storage block.
 *
 * <pre>
 * block:   0 bytes in use, header included (2)   2 zero (2)   4 records, end to end
 * record:  0 length, header included (2)         2 ISN (4)    6 compressed fields
 * spanned: 0 X'8000' + length   2 own ISN (4)   6 primary ISN (4)   10 kind (2)   12 next ISN (4)   16 its share
 *
 * 000E 0000  000A 00000007 04C1C2C3    one record, ISN 7, holding "ABC"
 * </pre>
 *
 * The 4-byte header is documented with ADADCK; the record header is recalled. Of the spanned header, offsets 6 and 10
 * and the primary's kind are as in a published dump. A block of zeros is empty.
 */
public final class DataBlock {
    public static final int HEADER_BYTES = 4;
    public static final int RECORD_HEADER_BYTES = 6;

    static final int SPLIT_BY_BYTE = 0x0042;
    private static final int SPLIT_BY_FIELD = 0x0041;
    private static final int PRIMARY = 0x0081;
    private static final int SPANNED = 0x8000;

    private final long rabn;
    private final byte[] bytes;

    public DataBlock(long rabn, byte[] bytes) {
        this.rabn = rabn;
        this.bytes = bytes;
    }

    public static DataBlock empty(long rabn, byte[] zeros) {
        DataBlock block = new DataBlock(rabn, zeros);
        block.setLength(HEADER_BYTES);
        return block;
    }

    /** The bytes of a block that lie below its padding area. */
    public static int belowPadding(int blockSize, int paddingPercent) {
        return blockSize * (100 - paddingPercent) / 100;
    }

    /** Whether a new record may join a block. One longer than the padding allows gets a block to itself. */
    public static boolean admits(int blockSize, int paddingPercent, int bytesInUse, int recordLength) {
        int limit = bytesInUse == HEADER_BYTES ? blockSize : belowPadding(blockSize, paddingPercent);
        return bytesInUse + recordLength <= limit;
    }

    public long rabn() {
        return rabn;
    }

    public int size() {
        return bytes.length;
    }

    /** Only the home blocks of an ADAM file are in use without ever having been written. */
    public boolean isUnwritten() {
        return Bytes.unsigned16(bytes, 0) == 0;
    }

    public int length() {
        int stored = Bytes.unsigned16(bytes, 0);
        return stored == 0 ? HEADER_BYTES : stored;
    }

    /** Passes over secondary records, as {@link #after} and {@link #find} do. */
    public @Nullable StoredRecord first() {
        return primaryFrom(HEADER_BYTES);
    }

    public @Nullable StoredRecord after(StoredRecord record) {
        return primaryFrom(record.offset() + record.length());
    }

    /** All physical records, the secondary ones too. */
    public List<StoredRecord> physicalRecords() {
        List<StoredRecord> records = new ArrayList<>();
        for (StoredRecord record = recordAt(HEADER_BYTES);
                record != null;
                record = recordAt(record.offset() + record.length())) {
            records.add(record);
        }
        return records;
    }

    public @Nullable StoredRecord find(long isn) {
        return find(isn, false);
    }

    public @Nullable StoredRecord findSecondary(long secondaryIsn) {
        return find(secondaryIsn, true);
    }

    private @Nullable StoredRecord find(long isn, boolean secondary) {
        int end = checkedLength();
        for (int offset = HEADER_BYTES; offset < end; offset += recordLength(offset)) {
            if (Bytes.unsigned32(bytes, offset + 2) == isn && isSecondary(bytes, offset) == secondary) {
                return recordAt(offset);
            }
        }
        return null;
    }

    public void append(long isn, byte[] fields, int offset, int length) {
        int start = length();
        setLength(start + RECORD_HEADER_BYTES + length);
        write(start, isn, fields, offset, length);
    }

    /** Appends one physical record of a spanned record: piece 0 is the primary, and the others follow the placement. */
    public void appendSpanned(long primaryIsn, Placement placement, int piece, byte[] fields) {
        List<Segment> secondaries = placement.secondaries();
        int from = 0;
        int length = placement.primaryLength(fields.length);
        long isn = primaryIsn;
        int kind = PRIMARY;
        for (Segment segment : secondaries.subList(0, piece)) {
            from += length;
            length = segment.length();
            isn = segment.isn();
            kind = segment.startsInField() ? SPLIT_BY_BYTE : SPLIT_BY_FIELD;
        }
        long next = piece < secondaries.size() ? secondaries.get(piece).isn() : 0;
        ByteBuffer record = ByteBuffer.wrap(bytes).position(length());
        record.putShort((short) (SPANNED + Segment.HEADER_BYTES + length)).putInt((int) isn);
        record.putInt((int) primaryIsn)
                .putShort((short) kind)
                .putInt((int) next)
                .put(fields, from, length);
        setLength(record.position());
    }

    static boolean isSpanned(byte[] block, int offset) {
        return block[offset] < 0;
    }

    static boolean isSecondary(byte[] block, int offset) {
        return isSpanned(block, offset) && Bytes.unsigned16(block, offset + 10) != PRIMARY;
    }

    /** Gives a record new fields; it keeps its place among its neighbours. */
    void replace(StoredRecord record, byte[] fields) {
        resize(record, RECORD_HEADER_BYTES + fields.length);
        write(record.offset(), record.isn(), fields, 0, fields.length);
    }

    void remove(StoredRecord record) {
        resize(record, 0);
    }

    private void write(int start, long isn, byte[] fields, int offset, int length) {
        Bytes.put(bytes, start, 2, (long) RECORD_HEADER_BYTES + length);
        Bytes.put(bytes, start + 2, 4, isn);
        System.arraycopy(fields, offset, bytes, start + RECORD_HEADER_BYTES, length);
    }

    private void resize(StoredRecord record, int newLength) {
        int end = length();
        int newEnd = end + newLength - record.length();
        int following = record.offset() + record.length();
        System.arraycopy(bytes, following, bytes, record.offset() + newLength, end - following);
        Arrays.fill(bytes, newEnd, Math.max(end, newEnd), (byte) 0);
        setLength(newEnd);
    }

    private @Nullable StoredRecord primaryFrom(int offset) {
        StoredRecord record = recordAt(offset);
        return record != null && record.isSecondary() ? after(record) : record;
    }

    /** The offset must be that of a record, or the end of the last. */
    @Nullable
    StoredRecord recordAt(int offset) {
        if (offset >= checkedLength()) {
            return null;
        }
        int length = recordLength(offset);
        return new StoredRecord(rabn, Bytes.unsigned32(bytes, offset + 2), bytes, offset, length);
    }

    private int recordLength(int offset) {
        int length = offset + RECORD_HEADER_BYTES <= length() ? Bytes.unsigned16(bytes, offset) % SPANNED : 0;
        if (length < (isSpanned(bytes, offset) ? Segment.HEADER_BYTES : RECORD_HEADER_BYTES)
                || offset + length > length()) {
            throw damaged("the record at offset " + offset + " does not end inside the bytes in use");
        }
        return length;
    }

    private int checkedLength() {
        if (length() < HEADER_BYTES || length() > bytes.length) {
            throw damaged("its header claims " + length() + " bytes in use");
        }
        return length();
    }

    private ResponseException damaged(String how) {
        return Response.RECORD_NOT_IN_BLOCK.because("DATA RABN " + rabn + " is damaged: " + how + ".");
    }

    private void setLength(int length) {
        Bytes.put(bytes, 0, 2, length);
    }
}
