package dev.adasim.engine.utility.sort;

import dev.adasim.engine.block.Bytes;

/** Reads the entries of a chain one by one, holding one block in memory. */
final class ChainReader {
    private final ScratchArea area;
    private final EntryFormat format;
    private final byte[] joined = new byte[EntryFormat.LONGEST];
    private byte[] block = new byte[0];
    private byte[] bytes = joined;
    private int entry;
    private int position;
    private long nextRabn;
    private long entriesLeft;

    ChainReader(ScratchArea area, long firstRabn, long entries, EntryFormat format) {
        this.area = area;
        this.nextRabn = firstRabn;
        this.entriesLeft = entries;
        this.format = format;
    }

    /** Moves to the next entry, if there is one. */
    boolean advance() {
        if (entriesLeft == 0) {
            return false;
        }
        entriesLeft--;
        readBlockIfSpent();
        int length = format.length(block, position);
        if (position + length > block.length) {
            join(length);
        } else {
            bytes = block;
            entry = position;
            position += length;
        }
        return true;
    }

    /** What holds the present entry. */
    byte[] bytes() {
        return bytes;
    }

    /** Where it starts there. */
    int entry() {
        return entry;
    }

    private void join(int length) {
        int done = 0;
        while (done < length) {
            readBlockIfSpent();
            int part = Math.min(length - done, block.length - position);
            System.arraycopy(block, position, joined, done, part);
            position += part;
            done += part;
        }
        bytes = joined;
        entry = 0;
    }

    private void readBlockIfSpent() {
        if (position == block.length) {
            block = area.store().read(nextRabn);
            nextRabn = Bytes.unsigned32(block, 0);
            position = area.headerBytes();
        }
    }
}
