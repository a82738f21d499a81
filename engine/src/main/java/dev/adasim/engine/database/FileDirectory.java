package dev.adasim.engine.database;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockSpan;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.space.Extent;
import dev.adasim.engine.space.ExtentType;
import dev.adasim.engine.space.Fcb;
import dev.adasim.engine.space.FileSettings;
import dev.adasim.engine.space.FileSpace;
import dev.adasim.engine.space.Limits;
import dev.adasim.error.RefusedException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The loaded files of a database, and the ASSO blocks that hold their FCBs and FDTs. Changes go to the buffer pool. */
final class FileDirectory {
    private final Database database;
    private final BufferPool pool;
    private final Gcb layout;
    private final IntObjectHashMap<AdabasFile> files = new IntObjectHashMap<>();

    /** Any GCB of the database will do, since FCBs and FDTs never move. */
    FileDirectory(Database database, BufferPool pool, Gcb layout) {
        this.database = database;
        this.pool = pool;
        this.layout = layout;
    }

    void read() {
        files.clear();
        long rabn = pool.nextWritten(Component.ASSO, ControlArea.FIRST_FCB_RABN);
        while (rabn != BlockStore.NO_RABN
                && rabn <= layout.fcbRabn(layout.settings().maxFiles())) {
            Fcb.of(pool.read(Component.ASSO, rabn), layout.settings().assumptions())
                    .ifPresent(this::open);
            rabn = pool.nextWritten(Component.ASSO, rabn + 1);
        }
    }

    Optional<AdabasFile> file(int number) {
        return Optional.ofNullable(files.get(number));
    }

    List<AdabasFile> files() {
        return Arrays.stream(files.values().toArray(AdabasFile.class))
                .sorted(Comparator.comparingInt(AdabasFile::number))
                .toList();
    }

    List<AdabasFile> componentsOf(AdabasFile file) {
        if (file.settings().features().expansion().isEmpty()) {
            return List.of(file);
        }
        return files().stream()
                .filter(other -> other.anchorNumber() == file.anchorNumber())
                .sorted(Comparator.comparingLong(other -> other.settings().minIsn()))
                .toList();
    }

    Fcb newFcb(FileSettings file) {
        Limits.checkRange("FILE", file.number(), 1, layout.settings().maxFiles());
        AdabasFile loaded = files.get(file.number());
        if (loaded != null) {
            throw new RefusedException(Words.of(
                    "File %d is already loaded, as %s. Use another file number.",
                    file.number(), loaded.settings().name()));
        }
        return new Fcb(
                file, pool.store(Component.ASSO).blockSize(1), layout.settings().assumptions());
    }

    AdabasFile add(Fcb fcb, Fdt fdt) {
        BlockSpan span = layout.fdtSpan(fcb.settings().number());
        byte[] table = fdt.toBytes();
        if (table.length > span.capacity(pool)) {
            throw new RefusedException(Words.of(
                    "The FDT takes %,d bytes, but its four ASSO blocks hold %,d. Define fewer fields or use larger ASSO blocks.",
                    table.length, span.capacity(pool)));
        }
        span.write(pool, table);
        write(fcb);
        return open(fcb);
    }

    /** A file that is not entered in the directory. */
    AdabasFile assemble(Fcb fcb, Fdt fdt, FileSpace.Grower grower) {
        FileSpace space = new FileSpace(fcb, pool, database.space(), grower);
        return AdabasFile.of(fdt, layout.settings().codePage(), space, database.dsst(), this::file, database::exits);
    }

    void delete(AdabasFile file) {
        for (Extent extent : file.fcb().extents(ExtentType.DS)) {
            if (extent.usedBlocks() > 0) {
                database.dsst().clear(extent.range().atMost(extent.usedBlocks()));
            }
        }
        Arrays.stream(ExtentType.values()).forEach(file.space()::releaseExtents);
        forget(file.number());
    }

    void forget(int number) {
        pool.create(Component.ASSO, layout.fcbRabn(number));
        files.remove(number);
    }

    Optional<Fdt> fdtOf(int number) {
        Limits.checkRange("FILE", number, 1, layout.settings().maxFiles());
        byte[] table = layout.fdtSpan(number).read(pool);
        return table[0] == 0 ? Optional.empty() : Optional.of(Fdt.fromBytes(table));
    }

    void dropFdt(int number) {
        pool.create(Component.ASSO, layout.fdtSpan(number).firstRabn());
    }

    void save(Fcb fcb) {
        // Every change of a file has the next flush write its FCB, whether or not that differs.
        if (!fcb.isSaved()
                || !pool.isChanged(Component.ASSO, layout.fcbRabn(fcb.settings().number()))) {
            write(fcb);
        }
    }

    private void write(Fcb fcb) {
        fcb.writeTo(pool.create(Component.ASSO, layout.fcbRabn(fcb.settings().number())));
        fcb.markSaved();
    }

    /** Takes the FCB back to what was last saved. */
    void revert(AdabasFile file) {
        file.fcb().readFrom(pool.read(Component.ASSO, layout.fcbRabn(file.number())));
        file.space().takeAllocations();
    }

    private AdabasFile open(Fcb fcb) {
        int number = fcb.settings().number();
        AdabasFile file = assemble(fcb, Fdt.fromBytes(layout.fdtSpan(number).read(pool)), FileSpace.Grower.NUCLEUS);
        files.put(number, file);
        return file;
    }
}
