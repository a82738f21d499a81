package dev.adasim.ckd.track;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One immutable record: count, key and data. A record of zeros holds no bytes. */
public final class TrackRecord {
    private static final byte[] ZEROS = new byte[0xFF + 0xFFFF];

    private final CountArea count;
    private final byte[] keyAndData;

    private TrackRecord(CountArea count, byte[] keyAndData) {
        this.count = count;
        this.keyAndData = keyAndData;
    }

    public static TrackRecord zeroed(CountArea count) {
        return new TrackRecord(count, ZEROS);
    }

    /** A record that takes over the array, which the caller must not change afterwards. */
    public static TrackRecord wrap(CountArea count, byte[] keyAndData) {
        int length = count.keyAndDataLength();
        if (keyAndData.length != length) {
            throw new IllegalArgumentException(count + " does not describe " + keyAndData.length + " bytes");
        }
        boolean zero = Arrays.equals(keyAndData, 0, length, ZEROS, 0, length);
        return new TrackRecord(count, zero ? ZEROS : keyAndData);
    }

    public static TrackRecord of(int cchh, int record, byte[] key, byte[] data) {
        byte[] keyAndData = Arrays.copyOf(key, key.length + data.length);
        System.arraycopy(data, 0, keyAndData, key.length, data.length);
        return wrap(new CountArea(cchh, record, key.length, data.length), keyAndData);
    }

    public CountArea count() {
        return count;
    }

    /** Whether key and data are all zeros. */
    public boolean isZero() {
        return keyAndData == ZEROS;
    }

    public byte[] key() {
        return Arrays.copyOf(keyAndData, count.keyLength());
    }

    public byte[] data() {
        return Arrays.copyOfRange(keyAndData, count.keyLength(), count.keyAndDataLength());
    }

    /** A read-only view of the key followed by the data. */
    public ByteBuffer keyAndData() {
        return ByteBuffer.wrap(keyAndData, 0, count.keyAndDataLength()).slice().asReadOnlyBuffer();
    }

    /** Copies out bytes, counting {@code from} from the start of the key. */
    public void copyTo(int from, byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(from, length, count.keyAndDataLength());
        System.arraycopy(keyAndData, from, target, offset, length);
    }

    /** The first place from one up to another, counted like {@link #copyTo}'s, where two records differ; else the end. */
    public int mismatch(TrackRecord other, int from, int end) {
        int found = Arrays.mismatch(keyAndData, from, end, other.keyAndData, from, end);
        return found < 0 ? end : from + found;
    }

    /** Count, key and data, as Read Count, Key and Data gives them. */
    public byte[] toBytes() {
        byte[] bytes = new byte[CountArea.LENGTH + count.keyAndDataLength()];
        count.write(bytes, 0);
        copyTo(0, bytes, CountArea.LENGTH, count.keyAndDataLength());
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrackRecord that
                && count.equals(that.count)
                && keyAndData().equals(that.keyAndData());
    }

    @Override
    public int hashCode() {
        return 31 * count.hashCode() + keyAndData().hashCode();
    }

    @Override
    public String toString() {
        return count.toString();
    }
}
