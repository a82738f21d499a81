package dev.adasim.engine.space;

import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Picks the free range for a file's next extent by the published rules. Among equals the lowest RABN wins. */
final class ExtentChooser {
    private final Fcb fcb;
    private final ExtentType type;
    private final BlockStore store;
    private final DatabaseSpace database;

    record Choice(RabnRange range, Allocation.Rule rule) {}

    ExtentChooser(Fcb fcb, ExtentType type, BlockStore store, DatabaseSpace database) {
        this.fcb = fcb;
        this.type = type;
        this.store = store;
        this.database = database;
    }

    Choice choose(Growth growth) {
        List<RabnRange> free = database.freeSpace(type.component()).ranges();
        List<RabnRange> usable = free.stream().filter(this::suits).toList();
        if (usable.isEmpty()) {
            throw noSpace(growth, free.isEmpty());
        }
        for (RabnRange range : usable) {
            if (growth.lengthens() && followsAnExtent(range)) {
                return new Choice(range.atMost(growth.wanted()), Allocation.Rule.ADJOINING);
            }
        }
        for (RabnRange range : usable) {
            if (range.blocks() >= growth.wanted() && range.blocks() <= growth.takenWholeUpTo()) {
                return new Choice(range, Allocation.Rule.WHOLE_RANGE);
            }
        }
        for (RabnRange range : usable) {
            if (range.blocks() > growth.wanted()) {
                return new Choice(range.atMost(growth.wanted()), Allocation.Rule.CUT);
            }
        }
        return new Choice(
                Collections.max(usable, Comparator.comparingLong(RabnRange::blocks)), Allocation.Rule.LONGEST);
    }

    private boolean followsAnExtent(RabnRange range) {
        long before = range.first() - 1;
        return fcb.extents(type).stream().anyMatch(extent -> extent.range().last() == before)
                && store.device(before) == store.device(range.first());
    }

    private boolean suits(RabnRange range) {
        if (type != ExtentType.DS) {
            return true;
        }
        if (fcb.settings().has(FileOption.MIXDSDEV)) {
            return store.blockSize(range.first()) - 4 >= fcb.settings().maxRecordLength();
        }
        return store.device(range.first())
                == store.device(fcb.extents(type).get(0).range().first());
    }

    private ResponseException noSpace(Growth growth, boolean nothingFree) {
        Component component = type.component();
        String wanted = Words.of(
                "File %d has filled its %,d %s blocks and wants %,d more, but ",
                fcb.settings().number(), fcb.allocatedBlocks(type), type, growth.wanted());
        if (nothingFree) {
            String remedy = store.blocks() == Limits.highestRabn(3) && database.rabnSize() == 3
                    ? "That is the limit of RABNSIZE=3: define the database with RABNSIZE=4."
                    : "Raise " + component + "SIZE.";
            return Response.NO_SPACE.because(
                    type.isAddressConverter() ? 5 : 1,
                    wanted + Words.of("all %,d blocks of %s are allocated. %s", store.blocks(), component, remedy));
        }
        if (fcb.settings().has(FileOption.MIXDSDEV)) {
            return Response.NO_SPACE.because(
                    11,
                    wanted + "no free DATA block is large enough for its MAXRECL. Lower MAXRECL or raise DATASIZE.");
        }
        return Response.NO_SPACE.because(
                10,
                wanted + "the free DATA blocks are on another device type. Load it with MIXDSDEV or raise DATASIZE.");
    }
}
