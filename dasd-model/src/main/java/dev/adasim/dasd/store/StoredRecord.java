package dev.adasim.dasd.store;

import dev.adasim.ckd.track.TrackRecord;
import org.jspecify.annotations.Nullable;

/** The key and data of a record that is not all zeros. They never change, but move from the heap to the volume file. */
final class StoredRecord {
    @Nullable
    TrackRecord onHeap;

    /** Where its cell is in the volume file; 0 until it has been given one. */
    long offset;

    final int length;

    /** Whether the catalog names its cell, which then must stay untouched until the next checkpoint. */
    boolean catalogued;

    StoredRecord(TrackRecord record) {
        this.onHeap = record;
        this.length = record.count().keyAndDataLength();
    }

    StoredRecord(long offset, int length) {
        this.offset = offset;
        this.length = length;
    }
}
