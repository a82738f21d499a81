package dev.adasim.engine.space;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.block.Decoding;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The file control block. It fills one Associator block, and that bounds the number of extents.
 *
 * <pre>
 *   0  settings (45): number, name, load time, ISNSIZE, MINISN, paddings, MAXRECL, caps, options
 *  45  {@link FileFeatures}
 *      counters (4 each), in the order of {@link Counter}
 *      free ISNs: count (1), eight slots (4 each)
 *      extent counts (2 each) for AC, NI, UI, DS, AC2
 *   F  extents: first, last and first unused RABN (4 each); an AC entry has 4 more bytes
 * </pre>
 *
 * F is {@link Assumption#FCB_FIXED_BYTES}. The extent entries are as in published dumps; the rest is our own.
 */
public final class Fcb {
    public static final int FREE_ISN_SLOTS = 8;

    /** The figures that change as the file is used. */
    public enum Counter {
        TOP_ISN,
        RECORDS,
        INDEX_ROOT_RABN,
        INDEX_LEVELS,
        /** The Data Storage block that new records go to. */
        FILL_RABN,
        /** Where the next search of the DSST starts. */
        REUSE_RABN,
        /** Where the next search for free ISNs starts. */
        REUSE_ISN,
        FREED_NI_RABN,
        FREED_UI_RABN,
        /** Records that outgrew their block and moved. */
        MIGRATIONS,
        TOP_SECONDARY_ISN,
        REUSE_SECONDARY_ISN
    }

    private final FileSettings settings;
    private final int fixedBytes;
    private final int blockSize;
    private final long[] counters = new long[Counter.values().length];
    private final Map<ExtentType, List<Extent>> extents = new EnumMap<>(ExtentType.class);
    private final Deque<Long> freeIsns = new ArrayDeque<>();
    private boolean saved;

    public Fcb(FileSettings settings, int blockSize, Assumptions assumptions) {
        this(settings, blockSize, assumptions.get(Assumption.FCB_FIXED_BYTES));
    }

    private Fcb(FileSettings settings, int blockSize, int fixedBytes) {
        this.settings = settings;
        this.blockSize = blockSize;
        this.fixedBytes = fixedBytes;
    }

    /** The FCB in a block, or nothing if the file is not loaded. */
    public static Optional<Fcb> of(byte[] block, Assumptions assumptions) {
        if (Bytes.unsigned16(block, 0) == 0) {
            return Optional.empty();
        }
        return Decoding.of("The FCB of file " + Bytes.unsigned16(block, 0), () -> {
            Fcb fcb = new Fcb(FileSettings.readFrom(ByteBuffer.wrap(block)), block.length, assumptions);
            fcb.readFrom(block);
            return Optional.of(fcb);
        });
    }

    /** A copy with other settings. */
    public Fcb with(FileSettings others) {
        Fcb copy = new Fcb(others, blockSize, fixedBytes);
        System.arraycopy(counters, 0, copy.counters, 0, counters.length);
        copy.extents.putAll(extents);
        copy.freeIsns.addAll(freeIsns);
        return copy;
    }

    public FileSettings settings() {
        return settings;
    }

    @SuppressWarnings("EnumOrdinal") // a map would box each figure
    public long get(Counter counter) {
        return counters[counter.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal") // likewise
    public void set(Counter counter, long value) {
        saved &= get(counter) == value;
        counters[counter.ordinal()] = value;
    }

    public void raise(Counter counter, long least) {
        set(counter, Math.max(least, get(counter)));
    }

    public void add(Counter counter, long change) {
        set(counter, get(counter) + change);
    }

    /** ISNs that were free when their address converter block was last searched. */
    public Deque<Long> freeIsns() {
        saved = false;
        return freeIsns;
    }

    /** In the order of their allocation. The list stays as it is; a change makes a new one. */
    public List<Extent> extents(ExtentType type) {
        return extents.getOrDefault(type, List.of());
    }

    public long allocatedBlocks(ExtentType type) {
        return extents(type).stream()
                .mapToLong(extent -> extent.range().blocks())
                .sum();
    }

    public long usedBlocks(ExtentType type) {
        return extents(type).stream().mapToLong(Extent::usedBlocks).sum();
    }

    public boolean uses(ExtentType type, long rabn) {
        for (Extent extent : extents(type)) {
            if (extent.uses(rabn)) {
                return true;
            }
        }
        return false;
    }

    public int extentCount() {
        return extents.values().stream().mapToInt(List::size).sum();
    }

    public boolean hasRoomForExtent(ExtentType type) {
        int bytes = fixedBytes + type.entryBytes();
        for (ExtentType each : ExtentType.values()) {
            bytes += extents(each).size() * each.entryBytes();
        }
        return bytes <= blockSize;
    }

    /** Whether it has surely not changed since {@link #markSaved}. */
    public boolean isSaved() {
        return saved;
    }

    public void markSaved() {
        saved = true;
    }

    void changeExtents(ExtentType type, Consumer<List<Extent>> change) {
        List<Extent> table = new ArrayList<>(extents(type));
        change.accept(table);
        extents.put(type, List.copyOf(table));
        saved = false;
    }

    public void writeTo(byte[] bytes) {
        ByteBuffer block = ByteBuffer.wrap(bytes);
        settings.writeTo(block);
        for (Counter counter : Counter.values()) {
            block.putInt((int) get(counter));
        }
        block.put((byte) freeIsns.size());
        int slots = block.position();
        freeIsns.forEach(isn -> block.putInt(isn.intValue()));
        block.position(slots + 4 * FREE_ISN_SLOTS);

        int entry = fixedBytes;
        for (ExtentType type : ExtentType.values()) {
            block.putShort((short) extents(type).size());
            for (Extent extent : extents(type)) {
                Bytes.put(bytes, entry, 4, extent.range().first());
                Bytes.put(bytes, entry + 4, 4, extent.range().last());
                Bytes.put(bytes, entry + 8, 4, extent.firstUnused());
                entry += type.entryBytes();
            }
        }
    }

    /** Takes counters and extents from a stored FCB, forgetting those in memory. */
    public void readFrom(byte[] bytes) {
        ByteBuffer block = ByteBuffer.wrap(bytes);
        FileSettings.readFrom(block);
        for (Counter counter : Counter.values()) {
            set(counter, Integer.toUnsignedLong(block.getInt()));
        }
        freeIsns.clear();
        int filledSlots = block.get();
        for (int slot = 0; slot < FREE_ISN_SLOTS; slot++) {
            long isn = Integer.toUnsignedLong(block.getInt());
            if (slot < filledSlots) {
                freeIsns.add(isn);
            }
        }

        int entry = fixedBytes;
        for (ExtentType type : ExtentType.values()) {
            List<Extent> table = new ArrayList<>();
            for (int count = block.getChar(); count > 0; count--) {
                RabnRange range = new RabnRange(Bytes.unsigned32(bytes, entry), Bytes.unsigned32(bytes, entry + 4));
                table.add(new Extent(range, Bytes.unsigned32(bytes, entry + 8)));
                entry += type.entryBytes();
            }
            extents.put(type, List.copyOf(table));
        }
        saved = false;
    }
}
