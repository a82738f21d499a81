package dev.adasim.engine.log;

import dev.adasim.engine.block.BlockStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The end of a log: the blocks still to be written. A block that is not full is written again as it fills. */
final class LogBuffer {
    private final int blockSize;

    private final List<LogBlock> unwritten = new ArrayList<>();
    private LogBlock tail;

    LogBuffer(int blockSize, LogPosition first) {
        this.blockSize = blockSize;

        this.tail = LogBlock.empty(blockSize, first);
    }

    /** The block that the next record starts in. */
    LogPosition next() {
        return tail.position();
    }

    /** The count of record bytes that all blocks from number 1 up to the end could hold. */
    long position() {
        return (tail.blockNumber() - 1) * (blockSize - LogBlock.HEADER_BYTES) + tail.length() - LogBlock.HEADER_BYTES;
    }

    void append(byte[] record, long stck) {
        int appended = 0;
        while (appended < record.length) {
            if (unwritten.isEmpty() || unwritten.get(unwritten.size() - 1).isFull()) {
                unwritten.add(tail);
            }
            appended += tail.append(record, appended, stck);
            if (tail.isFull()) {
                tail = LogBlock.empty(blockSize, tail.position().next());
            }
        }
    }

    int fullBlocks() {
        return unwritten.isEmpty()
                ? 0
                : (int) (tail.blockNumber() - unwritten.get(0).blockNumber());
    }

    int unwrittenBlocks() {
        return unwritten.size();
    }

    /** A block that the disk does not have yet as it is now. */
    Optional<LogBlock> unwrittenBlock(long number) {
        long index = unwritten.isEmpty() ? -1 : number - firstUnwrittenNumber();
        return index < 0 ? Optional.empty() : Optional.of(unwritten.get((int) index));
    }

    long firstUnwrittenNumber() {
        return unwritten.get(0).blockNumber();
    }

    /** Writes the oldest blocks to consecutive RABNs. */
    void write(int count, BlockStore store, long firstRabn) {
        List<LogBlock> chain = unwritten.subList(0, count);
        List<byte[]> blocks = new ArrayList<>(count);
        chain.forEach(block -> blocks.add(block.bytes()));
        store.write(firstRabn, blocks);
        chain.clear();
    }
}
