package dev.adasim.dasd.store;

import static java.util.Objects.requireNonNull;

import dev.adasim.ckd.track.CountArea;
import dev.adasim.ckd.track.TrackRecord;
import dev.adasim.dasd.host.HostFile;
import dev.adasim.dasd.host.HostStorage;
import dev.adasim.error.BadInputException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * A volume's host file: a {@link FileHeader}, then cells in no order. A cell is a CRC-32C (4) of the record's count
 * area, key and data, followed by the key and data. Only the catalog knows which cell is which.
 *
 * <p>New records wait on the heap and are written in batches, always to cells that the catalog does not name. A
 * batch is written behind the caller, and its records leave the heap only when it is known to have arrived.
 */
final class VolumeFile {
    private static final int CHECKSUM = Integer.BYTES;
    private static final int BATCH_BYTES = 1 << 20;

    private final HostFile file;
    private final Set<StoredRecord> waiting = new LinkedHashSet<>();
    private final NavigableMap<Long, Deque<Long>> gapsByLength = new TreeMap<>();
    private long waitingBytes;
    private long end = FileHeader.LENGTH;
    private boolean unsynced;
    private List<StoredRecord> leaving = List.of();
    private CompletableFuture<Void> writing = CompletableFuture.allOf();

    private VolumeFile(HostFile file) {
        this.file = file;
    }

    static VolumeFile create(HostStorage storage, String volser) {
        var created = new VolumeFile(storage.file(name(volser)));
        var header = new Encoder();
        FileHeader.VOLUME.write(header);
        created.write(0, header);
        created.unsynced = true;
        return created;
    }

    static VolumeFile open(HostStorage storage, String volser) {
        String place = "site " + storage + ": file " + name(volser);
        if (!storage.exists(name(volser))) {
            throw new BadInputException(place
                    + " is missing; restore the site from a copy, or give up all that the volume held with 'adasim dasd init "
                    + volser + " MODEL --replace'");
        }
        HostFile file = storage.file(name(volser));
        FileHeader.VOLUME.require(file, place);
        return new VolumeFile(file);
    }

    static String name(String volser) {
        return "volume-" + volser;
    }

    long waitingBytes() {
        return waitingBytes;
    }

    void add(StoredRecord record) {
        waiting.add(record);
        waitingBytes += record.length;
    }

    void release(StoredRecord record) {
        if (waiting.remove(record)) {
            waitingBytes -= record.length;
        } else if (!record.catalogued) {
            addGap(record.offset, CHECKSUM + record.length);
        }
    }

    /** The record, unless its checksum is wrong. */
    Optional<TrackRecord> read(StoredRecord record, CountArea count) {
        byte[] cell = new byte[CHECKSUM + record.length];
        boolean intact = file.read(record.offset, cell, 0, cell.length) == cell.length
                && ByteBuffer.wrap(cell).getInt() == checksum(count, ByteBuffer.wrap(cell, CHECKSUM, record.length));
        return intact
                ? Optional.of(TrackRecord.wrap(count, Arrays.copyOfRange(cell, CHECKSUM, cell.length)))
                : Optional.empty();
    }

    private static int checksum(CountArea count, ByteBuffer keyAndData) {
        byte[] countArea = new byte[CountArea.LENGTH];
        count.write(countArea, 0);
        var crc = new CRC32C();
        crc.update(countArea);
        crc.update(keyAndData);
        return (int) crc.getValue();
    }

    /** Starts to move the waiting records from the heap to the file. */
    void spill() {
        finishSpill();
        if (waiting.isEmpty()) {
            return;
        }
        List<StoredRecord> records = List.copyOf(waiting);
        for (StoredRecord stored : records) {
            stored.offset = allocate(CHECKSUM + stored.length);
        }
        waiting.clear();
        waitingBytes = 0;
        unsynced = true;
        leaving = records;
        writing = file.writeBehind(() -> write(records));
    }

    private void finishSpill() {
        try {
            writing.join();
        } catch (CompletionException failure) {
            Throwable cause = failure.getCause();
            if (cause instanceof Error error) {
                throw error;
            }
            throw cause instanceof RuntimeException exception ? exception : failure;
        }
        leaving.forEach(stored -> stored.onHeap = null);
        leaving = List.of();
    }

    /** Neighbouring cells go in one write. */
    private void write(List<StoredRecord> records) {
        var batch = new Encoder();
        long batchOffset = 0;
        for (StoredRecord stored : records) {
            if (stored.offset != batchOffset + batch.size() || batch.size() > BATCH_BYTES) {
                write(batchOffset, batch);
                batchOffset = stored.offset;
            }
            TrackRecord record = requireNonNull(stored.onHeap);
            int at = batch.size();
            ByteBuffer cell = batch.room(CHECKSUM + stored.length).putInt(0).put(record.keyAndData());
            cell.putInt(at, checksum(record.count(), cell.slice(at + CHECKSUM, stored.length)));
        }
        write(batchOffset, batch);
    }

    private void write(long offset, Encoder bytes) {
        if (bytes.size() > 0) {
            file.write(offset, bytes.array(), 0, bytes.size());
            bytes.truncate(0);
        }
    }

    /** Makes what has been spilled durable. */
    void sync() {
        finishSpill();
        if (unsynced) {
            file.sync();
            unsynced = false;
        }
    }

    /** Takes these records as all that the catalog names, and the space between their cells as free. */
    void catalogued(Stream<StoredRecord> records) {
        gapsByLength.clear();
        end = FileHeader.LENGTH;
        for (StoredRecord record :
                records.sorted(Comparator.comparingLong(each -> each.offset)).toList()) {
            record.catalogued = true;
            addGap(end, record.offset - end);
            end = record.offset + CHECKSUM + record.length;
        }
    }

    /** Gives the space after the last cell back to the host. */
    void trim() {
        if (file.size() > end) {
            file.truncate(end);
        }
    }

    private long allocate(int length) {
        Map.Entry<Long, Deque<Long>> bestFit = gapsByLength.ceilingEntry((long) length);
        if (bestFit == null) {
            end += length;
            return end - length;
        }
        long offset = bestFit.getValue().removeFirst();
        if (bestFit.getValue().isEmpty()) {
            gapsByLength.remove(bestFit.getKey());
        }
        addGap(offset + length, bestFit.getKey() - length);
        return offset;
    }

    private void addGap(long offset, long length) {
        if (length > CHECKSUM) {
            gapsByLength.computeIfAbsent(length, unused -> new ArrayDeque<>(1)).addLast(offset);
        }
    }
}
