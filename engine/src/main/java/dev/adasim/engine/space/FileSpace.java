package dev.adasim.engine.space;

import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.response.Response;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Hands a file its blocks, and finds it another extent when they run out. */
public final class FileSpace {
    private static final int AC_GROWTH_PERCENT = 25;

    /** A freed index block is all zeros but for the RABN of the block freed before it. */
    private static final int FREED_LINK_OFFSET = 8;

    /** The nucleus and the utilities size a new extent differently. */
    public enum Grower {
        NUCLEUS,
        UTILITY
    }

    private final Fcb fcb;
    private final BufferPool pool;
    private final DatabaseSpace database;
    private final Grower grower;
    private final List<Allocation> allocations = new ArrayList<>();

    private final Deque<Allocation> logged = new ArrayDeque<>();

    public FileSpace(Fcb fcb, BufferPool pool, DatabaseSpace database, Grower grower) {
        this.fcb = fcb;
        this.pool = pool;
        this.database = database;
        this.grower = grower;
    }

    public Fcb fcb() {
        return fcb;
    }

    public BufferPool pool() {
        return pool;
    }

    public int rabnSize() {
        return database.rabnSize();
    }

    public Assumptions assumptions() {
        return database.assumptions();
    }

    /** The allocations since the last call. */
    public List<Allocation> takeAllocations() {
        List<Allocation> taken = allocations.isEmpty() ? List.of() : List.copyOf(allocations);
        allocations.clear();
        return taken;
    }

    public int isnsPerBlock(long assoRabn) {
        return pool.store(Component.ASSO).blockSize(assoRabn) / rabnSize();
    }

    /** The highest ISN that the address converter has room for: the MAXISN that reports print. */
    public long expectedIsn() {
        // The first slot belongs to the ISN below MINISN.
        return Math.min(
                fcb.settings().minIsn() + slotsOf(ExtentType.AC) - 2,
                Limits.highestIsn(fcb.settings().isnSize()));
    }

    /** The highest secondary ISN that AC2 has room for: MAXSEC. */
    public long expectedSecondaryIsn() {
        return Math.max(0, slotsOf(ExtentType.AC2) - 1);
    }

    public void growSecondaryAddressConverter(long isn) {
        while (isn > expectedSecondaryIsn()) {
            grow(ExtentType.AC2, Growth.byShare(fcb.allocatedBlocks(ExtentType.AC2), AC_GROWTH_PERCENT));
        }
    }

    /** The RABN of an NI, UI or DS block that is not in use. */
    public long takeBlock(ExtentType type) {
        if (type != ExtentType.DS && fcb.get(freedChain(type)) != BlockStore.NO_RABN) {
            long rabn = fcb.get(freedChain(type));
            fcb.set(freedChain(type), freedBefore(rabn));
            return rabn;
        }
        for (Extent extent : fcb.extents(type)) {
            if (extent.unusedBlocks() > 0) {
                markUsed(type, extent.firstUnused());
                return extent.firstUnused();
            }
        }
        grow(type, growthOf(type));
        return takeBlock(type);
    }

    /** Moves the first unused RABN of its extent past this block. */
    public void markUsed(ExtentType type, long rabn) {
        fcb.changeExtents(
                type,
                table -> table.replaceAll(extent -> extent.range().contains(rabn) && !extent.uses(rabn)
                        ? new Extent(extent.range(), rabn + 1)
                        : extent));
    }

    public void freeIndexBlock(ExtentType type, long rabn) {
        Bytes.put(pool.create(Component.ASSO, rabn), FREED_LINK_OFFSET, 4, fcb.get(freedChain(type)));
        fcb.set(freedChain(type), rabn);
    }

    /** The index blocks that were used and have been freed. */
    public List<Long> freedBlocks(ExtentType type) {
        Set<Long> freed = new LinkedHashSet<>();
        for (long rabn = fcb.get(freedChain(type)); rabn != BlockStore.NO_RABN; rabn = freedBefore(rabn)) {
            if (!freed.add(rabn)) {
                throw Response.BAD_INDEX.because("The chain of freed " + type + " blocks loops at RABN " + rabn + ".");
            }
        }
        return List.copyOf(freed);
    }

    /** Adds extents until the address converter has room for this ISN. */
    public void growAddressConverter(long isn) {
        FileSettings file = fcb.settings();
        long limit = Limits.highestIsn(file.isnSize());
        if (isn > limit) {
            String remedy = file.isnSize() == 3 ? "Load the file with ISNSIZE=4." : "Use ISNREUSE, or split the file.";
            throw Response.NO_MORE_ISNS.because(Words.of(
                    "File %d needs ISN %,d, but ISNSIZE=%d ends at %,d. %s",
                    file.number(), isn, file.isnSize(), limit, remedy));
        }
        while (isn > expectedIsn()) {
            if (file.has(FileOption.NOACEXTENSION)) {
                throw Response.NO_MORE_ISNS.because(Words.of(
                        "File %d needs ISN %,d, but its address converter ends at %,d and NOACEXTENSION is set. Raise MAXISN.",
                        file.number(), isn, expectedIsn()));
            }
            int fewestPerBlock = pool.store(Component.ASSO).smallestBlockSize() / rabnSize();
            long toLimit = Bytes.divideRoundingUp(limit - expectedIsn(), fewestPerBlock);
            grow(
                    ExtentType.AC,
                    Growth.byShare(fcb.allocatedBlocks(ExtentType.AC), AC_GROWTH_PERCENT)
                            .cappedAt(toLimit));
        }
    }

    /** Makes a restart repeat the allocations of a command: Data Storage now, the others when they are wanted again. */
    public void repeat(List<Allocation> made) {
        for (Allocation allocation : made) {
            if (allocation.file() != fcb.settings().number()) {
                continue;
            }
            if (allocation.type() == ExtentType.DS) {
                apply(allocation);
            } else {
                logged.add(allocation);
            }
        }
    }

    /** Frees all extents but the first of each type, and leaves those unused. */
    public void shrinkToFirstExtents() {
        for (ExtentType type : ExtentType.values()) {
            List<Extent> extents = fcb.extents(type);
            fcb.changeExtents(type, List::clear);
            extents.forEach(extent -> database.freeSpace(type.component()).release(extent.range()));
            extents.stream().findFirst().ifPresent(first -> addExtent(type, first.range()));
        }
        Arrays.stream(Fcb.Counter.values()).forEach(counter -> fcb.set(counter, 0));
        fcb.freeIsns().clear();
    }

    private void apply(Allocation allocation) {
        if (allocation.rule() != Allocation.Rule.ADJOINING) {
            addExtent(allocation.type(), allocation.range());
            return;
        }
        RabnRange added = allocation.range();
        database.freeSpace(allocation.type().component()).take(added);
        fcb.changeExtents(
                allocation.type(),
                table -> table.replaceAll(extent -> extent.range().last() + 1 == added.first()
                        ? new Extent(new RabnRange(extent.range().first(), added.last()), extent.firstUnused())
                        : extent));
    }

    public void addExtent(ExtentType type, RabnRange range) {
        if (!fcb.hasRoomForExtent(type)) {
            throw Response.FCB_FULL.because(Words.of(
                    "File %d needs another %s extent, but its FCB is full with %d extents. Load it with a larger %s, or raise or drop its cap on new extents.",
                    fcb.settings().number(),
                    type,
                    fcb.extentCount(),
                    type == ExtentType.AC ? "MAXISN" : type + "SIZE"));
        }
        database.freeSpace(type.component()).take(range);
        fcb.changeExtents(
                type,
                table -> table.add(new Extent(range, type.isAddressConverter() ? range.last() + 1 : range.first())));
        if (type.isAddressConverter()) {
            clear(Component.ASSO, range);
        }
    }

    /** Gives the unused end of an extent back to the free space, or all of an unused extent. */
    public void releaseEnd(ExtentType type, RabnRange end) {
        database.freeSpace(type.component()).release(end);
        fcb.changeExtents(type, table -> table.removeIf(extent -> extent.range().equals(end)));
        fcb.changeExtents(
                type,
                table -> table.replaceAll(extent -> extent.range().last() == end.last()
                        ? new Extent(
                                new RabnRange(extent.range().first(), end.first() - 1),
                                Math.min(extent.firstUnused(), end.first()))
                        : extent));
    }

    /** Gives all extents of a type back to the free space. */
    public void releaseExtents(ExtentType type) {
        fcb.extents(type).forEach(extent -> database.freeSpace(type.component()).release(extent.range()));
        fcb.changeExtents(type, List::clear);
    }

    /** Makes every NI and UI block unused, for an index that is built anew. */
    public void forgetIndex() {
        for (ExtentType type : List.of(ExtentType.NI, ExtentType.UI)) {
            fcb.changeExtents(
                    type,
                    table -> table.replaceAll(
                            extent -> new Extent(extent.range(), extent.range().first())));
            fcb.set(freedChain(type), BlockStore.NO_RABN);
        }
        fcb.set(Fcb.Counter.INDEX_ROOT_RABN, BlockStore.NO_RABN);
        fcb.set(Fcb.Counter.INDEX_LEVELS, 0);
    }

    /** Zero means "no record" in an address converter and an ADAM area, and free blocks can hold what a failed load left. */
    public void clear(Component component, RabnRange range) {
        long rabn = pool.nextWritten(component, range.first());
        while (range.contains(rabn)) {
            pool.create(component, rabn);
            rabn = pool.nextWritten(component, rabn + 1);
        }
    }

    private long slotsOf(ExtentType converter) {
        long slots = 0;
        for (Extent extent : fcb.extents(converter)) {
            slots += extent.range().blocks() * isnsPerBlock(extent.range().first());
        }
        return slots;
    }

    private Growth growthOf(ExtentType type) {
        long allocated = fcb.allocatedBlocks(type);
        if (grower == Grower.UTILITY) {
            return Growth.byShare(allocated, assumptions().get(Assumption.UTILITY_GROWTH_PERCENT));
        }
        long below = fcb.settings().minIsn() - 1;
        return Growth.byZFormula(allocated, expectedIsn() - below, fcb.get(Fcb.Counter.TOP_ISN) - below, assumptions())
                .cappedAt(fcb.settings().growthCap(type));
    }

    private void grow(ExtentType type, Growth growth) {
        if (!logged.isEmpty()) {
            apply(logged.removeFirst());
            return;
        }
        ExtentChooser.Choice choice =
                new ExtentChooser(fcb, type, pool.store(type.component()), database).choose(growth);
        Allocation allocation = new Allocation(
                fcb.settings().number(),
                type,
                choice.range(),
                choice.rule(),
                growth.wanted(),
                fcb.allocatedBlocks(type),
                expectedIsn(),
                fcb.get(Fcb.Counter.TOP_ISN));
        apply(allocation);
        allocations.add(allocation);
    }

    private long freedBefore(long rabn) {
        return Bytes.unsigned32(pool.read(Component.ASSO, rabn), FREED_LINK_OFFSET);
    }

    private static Fcb.Counter freedChain(ExtentType type) {
        return type == ExtentType.NI ? Fcb.Counter.FREED_NI_RABN : Fcb.Counter.FREED_UI_RABN;
    }
}
