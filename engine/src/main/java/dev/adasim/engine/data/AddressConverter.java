package dev.adasim.engine.data;

import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.space.Extent;
import dev.adasim.engine.space.ExtentType;
import dev.adasim.engine.space.Fcb;
import dev.adasim.engine.space.FileSpace;
import dev.adasim.engine.space.RabnRange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps each ISN to the RABN of its Data Storage block. A block has no header and holds whole entries of RABNSIZE bytes;
 * the first belongs to the ISN below MINISN, and zero means no record. Real systems' MAXISN figures confirm this.
 */
public final class AddressConverter {
    /** What the searches for a record answer when there is none. */
    public static final long NO_ISN = 0;

    private final FileSpace space;
    private final BufferPool pool;
    private final int rabnSize;
    private final ExtentType type;
    private final long minIsn;

    /** The extents as they were last seen, and the ISNs that each of them maps. */
    private List<Extent> extents = List.of();

    private List<Stretch> stretches = List.of();

    /**
     * The entry of an ISN.
     *
     * @param rabn the block that holds the entry, in the given one of its slots
     * @param known what {@link RecordOffsets} keeps for that slot, or 0
     */
    record Entry(long isn, long dataRabn, long rabn, int slot, int slots, long known) {}

    /** One extent, or one block, with the ISNs it maps. */
    private record Stretch(long firstRabn, long blocks, long firstIsn, int isnsPerBlock) {
        long lastIsn() {
            return firstIsn + blocks * isnsPerBlock - 1;
        }

        long lastRabn() {
            return firstRabn + blocks - 1;
        }

        long rabnOf(long isn) {
            return firstRabn + (isn - firstIsn) / isnsPerBlock;
        }

        int slotOf(long isn) {
            return (int) ((isn - firstIsn) % isnsPerBlock);
        }

        long firstIsnOf(long rabn) {
            return firstIsn + (rabn - firstRabn) * isnsPerBlock;
        }
    }

    public AddressConverter(FileSpace space) {
        this(space, ExtentType.AC);
    }

    AddressConverter(FileSpace space, ExtentType type) {
        this.type = type;
        this.space = space;
        this.pool = space.pool();
        this.rabnSize = space.rabnSize();
        this.minIsn = type == ExtentType.AC ? space.fcb().settings().minIsn() : 1;
    }

    /** The record's DATA RABN, or {@link BlockStore#NO_RABN}. */
    public long rabnOf(long isn) {
        Entry entry = entryOf(isn);
        return entry == null ? BlockStore.NO_RABN : entry.dataRabn();
    }

    /** Null outside the ISNs that have been in use. */
    @Nullable
    Entry entryOf(long isn) {
        if (isn < minIsn || isn > topIsn()) {
            return null;
        }
        Stretch extent = extentOf(isn);
        long rabn = extent.rabnOf(isn);
        int slot = (int) (isn - extent.firstIsnOf(rabn));
        byte[] block = pool.read(Component.ASSO, rabn);
        long[] offsets = pool.directory(Component.ASSO, rabn);
        // Both are asked for at once, so that the two waits for memory overlap.
        long known = offsets == null || slot >= offsets.length ? 0 : offsets[slot];
        return new Entry(isn, entry(block, slot), rabn, slot, extent.isnsPerBlock(), known);
    }

    public void set(long isn, long dataRabn) {
        Stretch extent = extentOf(isn);
        long rabn = extent.rabnOf(isn);
        byte[] entry = new byte[rabnSize];
        Bytes.put(entry, 0, rabnSize, dataRabn);
        pool.overwrite(Component.ASSO, rabn, pool.read(Component.ASSO, rabn), extent.slotOf(isn) * rabnSize, entry);
    }

    /** The lowest ISN in use from this one up, or {@link #NO_ISN}. Blocks never written are not read. */
    public long atOrAbove(long start) {
        return firstUsed(Math.max(start, minIsn), topIsn());
    }

    /** The lowest ISN above the top ISN whose entry is not zero. A sound file has none. */
    public long strayIsn() {
        return firstUsed(
                Math.max(topIsn() + 1, minIsn),
                type == ExtentType.AC ? space.expectedIsn() : space.expectedSecondaryIsn());
    }

    /** The highest ISN in use from this one down, or {@link #NO_ISN}. */
    public long atOrBelow(long start) {
        long isn = Math.min(start, topIsn());
        while (isn >= minIsn) {
            Stretch extent = extentOf(isn);
            long rabn = extent.rabnOf(isn);
            byte[] block = pool.read(Component.ASSO, rabn);
            for (int slot = extent.slotOf(isn); slot >= 0; slot--) {
                if (entry(block, slot) != BlockStore.NO_RABN) {
                    return extent.firstIsnOf(rabn) + slot;
                }
            }
            isn = extent.firstIsnOf(pastLastWritten(extent.firstRabn(), rabn)) - 1;
        }
        return NO_ISN;
    }

    /** The last ISN that shares an address converter block with this one. */
    long endOfBlock(long isn) {
        Stretch extent = extentOf(isn);
        return extent.firstIsnOf(extent.rabnOf(isn) + 1) - 1;
    }

    /** The lowest ISN without a record between two ISNs of one block, or {@link #NO_ISN}. */
    long firstFree(long from, long to) {
        Stretch extent = extentOf(from);
        byte[] block = pool.read(Component.ASSO, extent.rabnOf(from));
        int slot = extent.slotOf(from);
        for (long isn = from; isn <= to; isn++, slot++) {
            if (entry(block, slot) == BlockStore.NO_RABN) {
                return isn;
            }
        }
        return NO_ISN;
    }

    private long firstUsed(long from, long to) {
        long isn = from;
        while (isn <= to) {
            Stretch extent = extentOf(isn);
            long rabn = extent.rabnOf(isn);
            byte[] block = pool.read(Component.ASSO, rabn);
            for (int slot = extent.slotOf(isn); slot < extent.isnsPerBlock() && isn <= to; slot++, isn++) {
                if (entry(block, slot) != BlockStore.NO_RABN) {
                    return isn;
                }
            }
            long written = pool.nextWritten(Component.ASSO, rabn + 1);
            boolean inExtent = written != BlockStore.NO_RABN && written <= extent.lastRabn();
            isn = inExtent ? extent.firstIsnOf(written) : extent.lastIsn() + 1;
        }
        return NO_ISN;
    }

    /** The RABN after the last written block below the end. The device searches only forwards, hence the bisection. */
    private long pastLastWritten(long first, long end) {
        long low = first;
        long high = end;
        while (low < high) {
            long middle = (low + high) / 2;
            long written = pool.nextWritten(Component.ASSO, middle);
            if (written != BlockStore.NO_RABN && written < end) {
                low = written + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @SuppressWarnings("ReferenceEquality") // a change of the extents makes a new list
    private Stretch extentOf(long isn) {
        if (extents != space.fcb().extents(type)) {
            extents = space.fcb().extents(type);
            stretches = stretchesOf(extents);
        }
        for (int index = 0; index < stretches.size(); index++) {
            if (isn <= stretches.get(index).lastIsn()) {
                return stretches.get(index);
            }
        }
        throw new IllegalArgumentException("ISN " + isn + " lies past the address converter");
    }

    private List<Stretch> stretchesOf(List<Extent> all) {
        List<Stretch> mapped = new ArrayList<>();
        long firstIsn = minIsn - 1;
        for (Extent extent : all) {
            RabnRange range = extent.range();
            Stretch stretch = new Stretch(range.first(), range.blocks(), firstIsn, space.isnsPerBlock(range.first()));
            mapped.add(stretch);
            firstIsn = stretch.lastIsn() + 1;
        }
        return mapped;
    }

    private long entry(byte[] block, int slot) {
        return Bytes.unsigned(block, slot * rabnSize, rabnSize);
    }

    private long topIsn() {
        return space.fcb().get(type == ExtentType.AC ? Fcb.Counter.TOP_ISN : Fcb.Counter.TOP_SECONDARY_ISN);
    }
}
