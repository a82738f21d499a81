package dev.adasim.engine.data;

import static java.util.Objects.requireNonNull;

import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.space.Extent;
import dev.adasim.engine.space.ExtentType;
import dev.adasim.engine.space.Fcb;
import dev.adasim.engine.space.FileFeatures;
import dev.adasim.engine.space.FileOption;
import dev.adasim.engine.space.FileSpace;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The records of one file. Every change keeps the address converters, the DSST and the FCB's counters in step. */
public final class DataStorage {
    private final FileSpace space;
    private final Fcb fcb;
    private final BufferPool pool;
    private final Dsst dsst;
    private final AddressConverter addresses;
    private final AddressConverter secondaryAddresses;
    private final RecordOffsets offsets;
    private final Bookmarks bookmarks = new Bookmarks();
    private long lastHomeIsn;
    private long lastHomeRabn;

    public DataStorage(FileSpace space, Dsst dsst) {
        this.space = space;
        this.fcb = space.fcb();
        this.pool = space.pool();
        this.dsst = dsst;
        this.offsets = new RecordOffsets(pool);
        this.addresses = new AddressConverter(space);
        this.secondaryAddresses = new AddressConverter(space, ExtentType.AC2);
    }

    public AddressConverter addresses() {
        return addresses;
    }

    /** AC2, which maps the secondary ISNs of spanned records. */
    public AddressConverter secondaryAddresses() {
        return secondaryAddresses;
    }

    public DataBlock block(long rabn) {
        return new DataBlock(rabn, pool.read(Component.DATA, rabn));
    }

    /** An ADAM record in its home block is found without the address converter. */
    public @Nullable StoredRecord find(long isn) {
        long home = isn == lastHomeIsn ? lastHomeRabn : homeByIsn(isn);
        StoredRecord atHome = home == BlockStore.NO_RABN ? null : block(home).find(isn);
        if (atHome != null) {
            return atHome;
        }
        AddressConverter.Entry entry = addresses.entryOf(isn);
        if (entry == null || entry.dataRabn() == BlockStore.NO_RABN) {
            return null;
        }
        DataBlock block = block(entry.dataRabn());
        StoredRecord known = offsets.find(entry, block);
        return known != null ? known : recordIn(block, isn);
    }

    /** The record of an ADAM home block that passes a test. A read of its ISN that follows goes straight there. */
    public @Nullable StoredRecord findAtHome(long rabn, Predicate<StoredRecord> test) {
        DataBlock block = block(rabn);
        StoredRecord record = block.first();
        while (record != null && !test.test(record)) {
            record = block.after(record);
        }
        if (record != null) {
            lastHomeIsn = record.isn();
            lastHomeRabn = rabn;
        }
        return record;
    }

    /** A copy of the fields as they are stored, from all the physical records. */
    public byte[] fieldsOf(StoredRecord record) {
        if (!record.isSpanned()) {
            return record.fields();
        }
        ByteArrayOutputStream fields = new ByteArrayOutputStream();
        for (StoredRecord piece : piecesOf(record)) {
            fields.write(piece.block(), piece.offset() + Segment.HEADER_BYTES, piece.length() - Segment.HEADER_BYTES);
        }
        return fields.toByteArray();
    }

    public Placement placementOf(StoredRecord record) {
        if (!record.isSpanned()) {
            return Placement.in(record.rabn());
        }
        return new Placement(
                record.rabn(),
                piecesOf(record).stream().skip(1).map(StoredRecord::asSegment).toList());
    }

    /** The first record after a block in the order of the extents; {@link BlockStore#NO_RABN} is the file's start. */
    public @Nullable StoredRecord firstAfterBlock(long rabn) {
        boolean reached = rabn == BlockStore.NO_RABN;
        for (Extent extent : fcb.extents(ExtentType.DS)) {
            long next =
                    extent.range().contains(rabn) ? rabn + 1 : extent.range().first();
            reached |= extent.range().contains(rabn);
            for (; reached && extent.uses(next); next++) {
                StoredRecord first = block(next).first();
                if (first != null) {
                    return first;
                }
            }
        }
        return null;
    }

    /** Visits every record in physical order, secondary ones apart. The visitor must not change the file. */
    public void forEach(Consumer<StoredRecord> visitor) {
        StoredRecord record = firstAfterBlock(BlockStore.NO_RABN);
        while (record != null) {
            visitor.accept(record);
            StoredRecord next = new DataBlock(record.rabn(), record.block()).after(record);
            record = next != null ? next : firstAfterBlock(record.rabn());
        }
    }

    public void add(long isn, Placement placement, byte[] fields) {
        space.growAddressConverter(isn);
        putIn(isn, placement, fields);
        fcb.add(Fcb.Counter.RECORDS, 1);
        fcb.raise(Fcb.Counter.TOP_ISN, isn);
    }

    /** Gives a record new fields, moving it if its placement changes. */
    public void replace(long isn, Placement old, Placement placement, byte[] fields) {
        if (old.rabn() == placement.rabn() && !old.isSpanned() && !placement.isSpanned()) {
            replaceInBlock(old.rabn(), isn, fields);
            return;
        }
        takeOut(isn, old);
        putIn(isn, placement, fields);
        fcb.add(Fcb.Counter.MIGRATIONS, old.rabn() == placement.rabn() ? 0 : 1);
    }

    public void delete(long isn, Placement placement) {
        bookmarks.forget(isn);
        takeOut(isn, placement);
        addresses.set(isn, BlockStore.NO_RABN);
        fcb.add(Fcb.Counter.RECORDS, -1);
    }

    /** For the chains of a LOB file. */
    public Bookmarks bookmarks() {
        return bookmarks;
    }

    /** Drops all records, and all extents but the first of each type. */
    public void refresh() {
        bookmarks.clear();
        for (Extent extent : fcb.extents(ExtentType.DS)) {
            for (long rabn = extent.range().first(); extent.uses(rabn); rabn++) {
                dsst.set(rabn, 0);
            }
        }
        space.shrinkToFirstExtents();
        AdamArea.of(fcb).ifPresent(area -> {
            space.markUsed(ExtentType.DS, area.range().last());
            space.clear(Component.DATA, area.range());
        });
    }

    DataBlock startBlock(long rabn) {
        space.markUsed(ExtentType.DS, rabn);
        fcb.set(Fcb.Counter.FILL_RABN, rabn);
        return DataBlock.empty(rabn, pool.create(Component.DATA, rabn));
    }

    private long homeByIsn(long isn) {
        Optional<FileFeatures.Adam> adam = fcb.settings().features().adam();
        boolean byIsn = adam.isPresent() && adam.get().isByIsn();
        return byIsn && isn > 0 ? AdamArea.of(fcb).orElseThrow().homeOf(isn) : BlockStore.NO_RABN;
    }

    private List<StoredRecord> piecesOf(StoredRecord primary) {
        List<StoredRecord> pieces = new ArrayList<>(List.of(primary));
        for (long next = primary.nextIsn();
                next != AddressConverter.NO_ISN;
                next = pieces.get(pieces.size() - 1).nextIsn()) {
            long rabn = secondaryAddresses.rabnOf(next);
            StoredRecord piece = rabn == BlockStore.NO_RABN ? null : block(rabn).findSecondary(next);
            if (piece == null || piece.primaryIsn() != primary.isn() || pieces.size() == Segment.MOST_IN_A_RECORD) {
                throw Response.RECORD_NOT_IN_BLOCK.because(Words.of(
                        "File %d is damaged: secondary ISN %d does not carry on ISN %d.",
                        fcb.settings().number(), next, primary.isn()));
            }
            pieces.add(piece);
        }
        return pieces;
    }

    private void putIn(long isn, Placement placement, byte[] fields) {
        addresses.set(isn, placement.rabn());
        if (!placement.isSpanned()) {
            change(placement.rabn(), block -> block.append(isn, fields, 0, fields.length));
            return;
        }
        change(placement.rabn(), block -> block.appendSpanned(isn, placement, 0, fields));
        int piece = 0;
        for (Segment segment : placement.secondaries()) {
            int number = ++piece;
            change(segment.rabn(), block -> block.appendSpanned(isn, placement, number, fields));
            space.growSecondaryAddressConverter(segment.isn());
            secondaryAddresses.set(segment.isn(), segment.rabn());
            fcb.raise(Fcb.Counter.TOP_SECONDARY_ISN, segment.isn());
        }
    }

    private void takeOut(long isn, Placement placement) {
        change(placement.rabn(), block -> block.remove(recordIn(block, isn)));
        for (Segment segment : placement.secondaries()) {
            change(segment.rabn(), block -> block.remove(requireNonNull(block.findSecondary(segment.isn()))));
            secondaryAddresses.set(segment.isn(), BlockStore.NO_RABN);
        }
        if (placement.rabn() == fcb.get(Fcb.Counter.FILL_RABN)
                && !fcb.settings().has(FileOption.DSREUSE)) {
            fcb.set(Fcb.Counter.FILL_RABN, BlockStore.NO_RABN);
        }
    }

    private void change(long rabn, Consumer<DataBlock> edit) {
        // A restart names blocks that the FCB on disk does not have in use yet.
        DataBlock block = fcb.uses(ExtentType.DS, rabn)
                ? new DataBlock(rabn, pool.update(Component.DATA, rabn))
                : startBlock(rabn);
        edit.accept(block);
        dsst.record(block);
    }

    /** A record that keeps its length leaves its neighbours where they are. */
    private void replaceInBlock(long rabn, long isn, byte[] fields) {
        StoredRecord record = offsets.lastFound(rabn, isn);
        if (record == null || record.fieldsLength() != fields.length) {
            change(rabn, block -> block.replace(recordIn(block, isn), fields));
            return;
        }
        pool.overwrite(Component.DATA, rabn, pool.read(Component.DATA, rabn), record.fieldsOffset(), fields);
        dsst.record(new DataBlock(rabn, record.block()));
    }

    private StoredRecord recordIn(DataBlock block, long isn) {
        StoredRecord record = block.find(isn);
        if (record == null) {
            throw Response.RECORD_NOT_IN_BLOCK.because(Words.of(
                    "File %d is damaged: ISN %d should be in DATA RABN %d and is not.",
                    fcb.settings().number(), isn, block.rabn()));
        }
        return record;
    }
}
