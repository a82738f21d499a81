package dev.adasim.engine.utility.sort;

import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.Bytes;

/** Appends entries to a chain, holding one block in memory. */
public final class ChainWriter implements EntrySink {
    private final ScratchArea area;
    private final int isnSize;
    private final byte[] entry = new byte[EntryFormat.LONGEST];
    private byte[] block = new byte[0];
    private int position;
    private long firstRabn = BlockStore.NO_RABN;
    private long rabn = BlockStore.NO_RABN;
    private long entries;

    public ChainWriter(ScratchArea area, int isnSize) {
        this.area = area;
        this.isnSize = isnSize;
    }

    @Override
    public void accept(byte[] bytes, int offset, int length, long isn) {
        int entryLength = 1 + length + isnSize;
        boolean fits = position + entryLength <= block.length;
        byte[] target = fits ? block : entry;
        int start = fits ? position : 0;
        Bytes.put(target, start, 1, length);
        System.arraycopy(bytes, offset, target, start + 1, length);
        Bytes.put(target, start + 1 + length, isnSize, isn);
        if (fits) {
            position += entryLength;
        } else {
            runOn(entryLength);
        }
        entries++;
    }

    public Chain finish() {
        if (rabn != BlockStore.NO_RABN) {
            area.store().write(rabn, block);
        }
        return new Chain(area, firstRabn, entries);
    }

    private void runOn(int entryLength) {
        int done = 0;
        while (done < entryLength) {
            if (position == block.length) {
                startBlock();
            }
            int part = Math.min(entryLength - done, block.length - position);
            System.arraycopy(entry, done, block, position, part);
            position += part;
            done += part;
        }
    }

    private void startBlock() {
        long next = area.take();
        if (rabn == BlockStore.NO_RABN) {
            firstRabn = next;
        } else {
            Bytes.put(block, 0, 4, next);
            area.store().write(rabn, block);
        }
        rabn = next;
        block = new byte[area.blockSize()];
        position = area.headerBytes();
    }
}
