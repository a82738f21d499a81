package dev.adasim.dasd.store;

import dev.adasim.dasd.host.HostFile;
import dev.adasim.dasd.host.HostStorage;
import dev.adasim.error.BadInputException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * The changes since the last checkpoint, one frame for each atomic group.
 *
 * <pre>
 * 0 "AJN" and the format version   4 CRC-32C of all that follows   8 length of the changes (4)
 * 12 number of the checkpoint (8)  20 how much of the journal was synced before this frame (8)   28 the changes
 * </pre>
 *
 * <p>Frames wait on the heap until a sync, so a commit is one host write. After a checkpoint the file is written over
 * from its start; the checkpoint's number tells new frames from old.
 */
final class Journal {
    static final String NAME = "journal";
    private static final int MAGIC = 0x414A4E00 | FileHeader.VERSION;
    private static final int VERSION = 3;
    private static final int CHECKSUM = 4;
    private static final int LENGTH = 8;
    private static final int CHECKPOINT = 12;
    private static final int SYNCED = 20;
    private static final int HEADER = 28;
    private static final int WRITE_AT_BYTES = 1 << 20;

    private final HostStorage storage;
    private final HostFile file;
    private final Encoder waiting = new Encoder();
    private int frameStart;
    private long checkpoint;
    private long written;
    private long synced;
    private long fileSize;

    Journal(HostStorage storage, long checkpoint) {
        this.storage = storage;
        this.file = storage.log(NAME);
        this.checkpoint = checkpoint;
        this.fileSize = file.size();
    }

    /** Whether the file is empty, as a site that was closed leaves it. */
    boolean isClosed() {
        return fileSize == 0;
    }

    long bytes() {
        return written + waiting.size();
    }

    /** Hands over the changes of each frame, up to the first that is not whole. */
    void replay(Consumer<ByteBuffer> frames) {
        byte[] bytes = new byte[Math.toIntExact(fileSize)];
        file.read(0, bytes, 0, bytes.length);
        ByteBuffer all = ByteBuffer.wrap(bytes);
        int end = 0;
        while (isFrame(bytes, end)) {
            int version = Byte.toUnsignedInt(bytes[end + VERSION]);
            if (version > FileHeader.VERSION) {
                throw new BadInputException("site " + storage + ": the journal has format version " + version
                        + ", and this adasim reads version " + FileHeader.VERSION + "; use a newer adasim");
            }
            int length = all.getInt(end + LENGTH);
            frames.accept(all.slice(end + HEADER, length));
            end += HEADER + length;
        }
        // A crash tears only what was not yet synced. A later frame that knows better proves damage.
        for (int later = end + 1; later < bytes.length; later++) {
            if (isFrame(bytes, later) && all.getLong(later + SYNCED) > end) {
                throw new BadInputException("site " + storage + ": the journal is damaged at byte " + end
                        + "; restore the site from a copy, or delete the journal and lose the writes it holds");
            }
        }
    }

    private boolean isFrame(byte[] bytes, int at) {
        ByteBuffer all = ByteBuffer.wrap(bytes);
        int room = bytes.length - at - HEADER;
        if (room < 0 || !startsWithMagic(all.getInt(at)) || all.getLong(at + CHECKPOINT) != checkpoint) {
            return false;
        }
        int length = all.getInt(at + LENGTH);
        return length >= 0 && length <= room && all.getInt(at + CHECKSUM) == checksum(bytes, at, length);
    }

    /** Of this version or a later one. */
    private static boolean startsWithMagic(int word) {
        return word >= MAGIC && word <= (MAGIC | 0xFF);
    }

    private static int checksum(byte[] bytes, int frame, int length) {
        return Encoder.checksum(bytes, frame + LENGTH, HEADER - LENGTH + length);
    }

    /** Adds a change, led by its volser, to the open frame. */
    void add(String volser, Change change) {
        if (waiting.size() == frameStart) {
            waiting.room(HEADER).position(frameStart + HEADER);
        }
        change.write(waiting.putText(volser));
    }

    int mark() {
        return waiting.size();
    }

    void rollBackTo(int mark) {
        waiting.truncate(mark);
    }

    void endFrame() {
        if (waiting.size() == frameStart) {
            return;
        }
        int length = waiting.size() - frameStart - HEADER;
        ByteBuffer.wrap(waiting.array())
                .putInt(frameStart, MAGIC)
                .putInt(frameStart + LENGTH, length)
                .putLong(frameStart + CHECKPOINT, checkpoint)
                .putLong(frameStart + SYNCED, synced)
                .putInt(frameStart + CHECKSUM, checksum(waiting.array(), frameStart, length));
        frameStart = waiting.size();
        if (frameStart >= WRITE_AT_BYTES) {
            write();
        }
    }

    void sync() {
        write();
        if (synced < written) {
            file.sync();
            synced = written;
        }
    }

    private void write() {
        int length = waiting.size();
        if (length == 0) {
            return;
        }
        if (written + length > fileSize) {
            // A sync is quicker when the file has not grown, so it grows in steps.
            int padding = (int) Math.min(written / 2, WRITE_AT_BYTES);
            waiting.room(padding).put(new byte[padding]);
            fileSize = written + waiting.size();
        }
        file.write(written, waiting.array(), 0, waiting.size());
        written += length;
        waiting.truncate(0);
        frameStart = 0;
    }

    /** Forgets every frame, now that a checkpoint holds their changes. */
    void restart(long newCheckpoint) {
        checkpoint = newCheckpoint;
        waiting.truncate(0);
        frameStart = 0;
        written = 0;
        synced = 0;
    }

    /** Empties the file, which must hold nothing since the last checkpoint. */
    void close() {
        if (!isClosed()) {
            file.truncate(0);
            fileSize = 0;
        }
    }
}
