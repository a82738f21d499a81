package dev.adasim.dasd.store;

import dev.adasim.ckd.track.TrackRecord;
import java.nio.ByteBuffer;

/**
 * What sets a record apart from an earlier one of its length: stretches, each a length (4), an offset (4) and the bytes,
 * and then a length of 0. A log block that is written at every commit so costs the journal only what it has gained.
 */
final class Difference {
    /** A stretch ends where so many bytes are equal. */
    private static final int STEP_BYTES = 64;

    private Difference() {}

    static void write(TrackRecord earlier, TrackRecord record, Encoder out) {
        int length = record.count().keyAndDataLength();
        int start = record.mismatch(earlier, 0, length);
        while (start < length) {
            int end = endOfStretch(earlier, record, start);
            out.putInt(end - start)
                    .putInt(start)
                    .room(end - start)
                    .put(record.keyAndData().slice(start, end - start));
            start = record.mismatch(earlier, end, length);
        }
        out.putInt(0);
    }

    static TrackRecord apply(TrackRecord earlier, ByteBuffer in) {
        byte[] keyAndData = new byte[earlier.count().keyAndDataLength()];
        earlier.copyTo(0, keyAndData, 0, keyAndData.length);
        for (int length = in.getInt(); length > 0; length = in.getInt()) {
            in.get(keyAndData, in.getInt(), length);
        }
        return TrackRecord.wrap(earlier.count(), keyAndData);
    }

    private static int endOfStretch(TrackRecord earlier, TrackRecord record, int start) {
        int length = record.count().keyAndDataLength();
        int end = start;
        while (end < length) {
            int next = Math.min(length, end + STEP_BYTES);
            if (record.mismatch(earlier, end, next) == next) {
                break;
            }
            end = next;
        }
        return end;
    }
}
