package dev.adasim.engine.block;

import dev.adasim.device.Component;
import dev.adasim.engine.block.Frames.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ASSO and DATA blocks in memory. Unchanged blocks leave in least-recently-used order. Changed ones leave only
 * through {@link #writeChangedBlocks}, all together, so the disk always holds the database as it stood between two
 * commands; until then they may overdraw the pool.
 */
public final class BufferPool {
    /** The most blocks in one chained write (assumed). */
    private static final int LONGEST_CHAIN = 60;

    private static final long DATA_BIT = 1L << 32;

    private final BlockStore asso;
    private final BlockStore data;
    private final Frames frames = new Frames();

    private final Deque<Runnable> undo = new ArrayDeque<>();

    /** What the running step has overwritten in changed blocks, end to end. */
    private byte[] copies = new byte[0];

    private int copiedBytes;
    private long capacityBytes;
    private long unchangedBytes;
    private long changedBytes;
    private long logicalReads;
    private long step;
    private boolean undoable;

    public BufferPool(BlockStore asso, BlockStore data, long capacityBytes) {
        this.asso = asso;
        this.data = data;
        this.capacityBytes = capacityBytes;
    }

    public BlockStore store(Component component) {
        return component == Component.DATA ? data : asso;
    }

    /** Drops the unchanged blocks and the count of reads, and takes a new size. */
    public void reset(long newCapacityBytes) {
        while (unchangedBytes > 0) {
            unchangedBytes -= frames.removeOldestUnchanged();
        }
        logicalReads = 0;
        capacityBytes = newCapacityBytes;
    }

    /** Drops every block, changed or not. */
    public void discard() {
        frames.clear();
        changedBytes = 0;
        unchangedBytes = 0;
        logicalReads = 0;
    }

    public long capacityBytes() {
        return capacityBytes;
    }

    public long changedBytes() {
        return changedBytes;
    }

    public long logicalReads() {
        return logicalReads;
    }

    /** A block to look at. */
    public byte[] read(Component component, long rabn) {
        logicalReads++;
        byte[] block = frames.use(key(component, rabn));
        return block != null ? block : fetch(component, rabn);
    }

    /** The {@link Directory} that has been kept with a block, if its layout has not changed since. */
    public long @Nullable [] directory(Component component, long rabn) {
        return frames.directory(key(component, rabn));
    }

    public void keepDirectory(Component component, long rabn, long[] directory) {
        frames.keepDirectory(key(component, rabn), directory);
    }

    /**
     * A number that no other block has had, and that this one keeps for as long as all in it stays where it is. It is
     * {@link Directory#NO_LAYOUT} if the block is not in the pool.
     */
    public long layout(Component component, long rabn) {
        return frames.layout(key(component, rabn));
    }

    public boolean isChanged(Component component, long rabn) {
        return frames.isChanged(key(component, rabn));
    }

    /** A block to change in place. */
    public byte[] update(Component component, long rabn) {
        byte[] block = read(component, rabn);
        return markChanged(key(component, rabn), block);
    }

    /** Overwrites bytes of a block that has just been read, and leaves all in it where it was. */
    public void overwrite(Component component, long rabn, byte[] block, int offset, byte[] bytes) {
        long key = key(component, rabn);
        if (!frames.isChanged(key)) {
            beginChanging(frameOf(key, block));
        } else if (undoable) {
            undo.push(restorer(block, offset, bytes.length));
        }
        System.arraycopy(bytes, 0, block, offset, bytes.length);
        evict();
    }

    /** A block of zeros to fill; what the disk holds there is not read. */
    public byte[] create(Component component, long rabn) {
        return markChanged(key(component, rabn), new byte[store(component).blockSize(rabn)]);
    }

    /** The first RABN from this one on that may hold something other than zeros, or {@link BlockStore#NO_RABN}. */
    public long nextWritten(Component component, long rabn) {
        long onDisk = store(component).nextWritten(rabn);
        long base = key(component, 0);
        long key = frames.nextChanged(base + rabn);
        if (key == Frames.NO_KEY || key - base >= DATA_BIT) {
            return onDisk;
        }
        return onDisk == BlockStore.NO_RABN ? key - base : Math.min(onDisk, key - base);
    }

    /** Runs a step; if it throws, every block is as it was. */
    public void allOrNothing(Runnable work) {
        undoable = true;
        step++;
        try {
            work.run();
        } catch (RuntimeException failure) {
            undo.forEach(Runnable::run);
            throw failure;
        } finally {
            undoable = false;
            undo.clear();
            copiedBytes = 0;
        }
    }

    /** Receives a block, which it must not keep. */
    public interface BlockVisitor {
        void visit(Component component, long rabn, byte[] block);
    }

    public void forEachChanged(BlockVisitor visitor) {
        for (Frame frame : frames.changed()) {
            visitor.visit(frame.key < DATA_BIT ? Component.ASSO : Component.DATA, frame.key % DATA_BIT, frame.bytes());
        }
    }

    /** Writes every changed block, in ascending order with neighbours chained, and says how many there were. */
    public int writeChangedBlocks() {
        List<byte[]> chain = new ArrayList<>();
        long firstKey = 0;
        List<Frame> changed = frames.changed();
        for (Frame frame : changed) {
            if (frame.key != firstKey + chain.size() || chain.size() == LONGEST_CHAIN) {
                writeChain(firstKey, chain);
                chain = new ArrayList<>();
                firstKey = frame.key;
            }
            chain.add(frame.bytes());
        }
        writeChain(firstKey, chain);
        changed.forEach(frames::markWritten);
        unchangedBytes += changedBytes;
        changedBytes = 0;
        evict();
        return changed.size();
    }

    /** For a utility inside an atomic group: keeps its changed blocks from overdrawing the pool. */
    public void writeIfFull() {
        if (changedBytes > capacityBytes) {
            writeChangedBlocks();
        }
    }

    private byte[] fetch(Component component, long rabn) {
        byte[] block = store(component).read(rabn);
        frames.add(key(component, rabn), block);
        unchangedBytes += block.length;
        evict();
        return block;
    }

    private void writeChain(long firstKey, List<byte[]> chain) {
        BlockStore store = firstKey < DATA_BIT ? asso : data;
        store.write(firstKey % DATA_BIT, chain);
    }

    private byte[] markChanged(long key, byte[] block) {
        Frame frame = frameOf(key, block);
        if (!frame.isChanged()) {
            beginChanging(frame);
        } else if (undoable && frame.savedInStep != step) {
            save(frame, block);
        }
        frames.layOutAnew(frame, block);
        evict();
        return block;
    }

    /** A pool that is full of changed blocks has let go even of the block that was read last. */
    private Frame frameOf(long key, byte[] block) {
        Frame frame = frames.find(key);
        if (frame != null) {
            return frame;
        }
        unchangedBytes += block.length;
        return frames.add(key, block);
    }

    /** A block that was unchanged needs no copy, since the disk has it. */
    private void beginChanging(Frame frame) {
        if (undoable) {
            frame.savedInStep = step;
            undo.push(() -> drop(frame));
        }
        frames.markChanged(frame);
        changedBytes += frame.bytes().length;
        unchangedBytes -= frame.bytes().length;
    }

    /** A block that gets a new array needs no copy. */
    private void save(Frame frame, byte[] next) {
        frame.savedInStep = step;
        byte[] present = frame.bytes();
        undo.push(restorer(present, 0, present == next ? present.length : 0));
        undo.push(() -> frames.layOutAnew(frame, present));
    }

    /** Copies some bytes of a block, and answers how to put them back. */
    private Runnable restorer(byte[] block, int offset, int length) {
        int start = copiedBytes;
        if (start + length > copies.length) {
            copies = Arrays.copyOf(copies, 2 * (start + length));
        }
        System.arraycopy(block, offset, copies, start, length);
        copiedBytes += length;
        return () -> System.arraycopy(copies, start, block, offset, length);
    }

    private void drop(Frame frame) {

        changedBytes -= frame.bytes().length;
        frames.remove(frame);
    }

    private void evict() {
        while (unchangedBytes + changedBytes > capacityBytes && unchangedBytes > 0) {
            unchangedBytes -= frames.removeOldestUnchanged();
        }
    }

    private static long key(Component component, long rabn) {
        return component == Component.DATA ? DATA_BIT + rabn : rabn;
    }
}
