package dev.adasim.engine.database;

import dev.adasim.dasd.site.BlockAddress;
import dev.adasim.dasd.site.DataSet;
import dev.adasim.dasd.site.Site;
import dev.adasim.device.Component;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Container;
import dev.adasim.engine.block.IoMeter;
import dev.adasim.engine.data.Dsst;
import dev.adasim.engine.exit.Exits;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.space.DatabaseSpace;
import dev.adasim.engine.space.Fcb;
import dev.adasim.engine.space.FileFeatures;
import dev.adasim.engine.space.FileSettings;
import dev.adasim.engine.space.FileSpace;
import dev.adasim.engine.space.FreeSpaceTable;
import dev.adasim.engine.space.Limits;
import dev.adasim.error.BadInputException;
import dev.adasim.error.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One database on a site. Changes gather in the buffer pool and reach the volumes, all or none, in {@link #flush}. It is
 * not thread-safe: threads share a database through its nucleus.
 */
public final class Database {
    private static final long UTILITY_POOL_BYTES = 8_000_000;

    private final Site site;
    private final IoMeter meter = new IoMeter();
    private final BufferPool pool;
    private final DatabaseSpace space;
    private final Dsst dsst;
    private final FileDirectory directory;
    private DataSetTable dataSets;
    private Gcb gcb;
    private boolean claimed;
    private Exits exits = Exits.NONE;

    private Database(Site site, Gcb gcb, DataSetTable dataSets) {
        this.site = site;
        this.gcb = gcb;
        this.dataSets = dataSets;
        this.pool = new BufferPool(
                new BlockStore(Component.ASSO, dataSets.of(DataSetRole.ASSO), meter),
                new BlockStore(Component.DATA, dataSets.of(DataSetRole.DATA), meter),
                UTILITY_POOL_BYTES);
        this.space = new DatabaseSpace(
                new FreeSpaceTable(pool, Component.ASSO, ControlArea.FREE_ASSO),
                new FreeSpaceTable(pool, Component.DATA, ControlArea.FREE_DATA),
                gcb.settings().rabnSize(),
                gcb.settings().assumptions());
        this.dsst = new Dsst(pool, gcb.dsstExtents());
        this.directory = new FileDirectory(this, pool, gcb);
    }

    /** Writes the control blocks and the checkpoint file onto freshly formatted data sets. */
    public static Database define(
            Site site,
            DatabaseSettings settings,
            List<Container> asso,
            List<Container> data,
            Container work,
            CheckpointFileSize checkpointFile) {
        DataSetTable dataSets = new DataSetTable(Map.of(
                DataSetRole.ASSO,
                List.copyOf(asso),
                DataSetRole.DATA,
                List.copyOf(data),
                DataSetRole.WORK,
                List.of(work)));
        IoMeter uncounted = new IoMeter();
        Gcb gcb = new Definition(
                        settings,
                        new BlockStore(Component.ASSO, asso, uncounted),
                        new BlockStore(Component.DATA, data, uncounted),
                        new BlockStore(Component.WORK, List.of(work), uncounted))
                .layOut();
        Database database = new Database(site, gcb, dataSets);
        ControlArea.GCB.write(database.pool, gcb.toBytes());
        database.writeDataSets(dataSets);
        database.space.asso().initialise();
        database.space.data().initialise();
        gcb.controlAreas().forEach(area -> database.space.asso().take(area.range()));
        CheckpointFileLoader.load(database, checkpointFile);
        database.flush();
        return database;
    }

    /** Opens the blocks that a restore has put into these data sets, as a database of this DBID with no session running. */
    public static Database restored(Site site, Map<DataSetRole, List<Container>> containers, int dbid) {
        DataSetTable dataSets = new DataSetTable(containers);
        Gcb saved = DatabaseFinder.gcbIn(dataSets.of(DataSetRole.ASSO).get(0).dataSet());
        Database database = new Database(
                site,
                new Gcb(saved.settings().withDbid(dbid), saved.logNumber(), saved.pptRabn(), saved.dsstExtents()),
                dataSets);
        ControlArea.GCB.write(database.pool, database.gcb.toBytes());
        database.writeDataSets(dataSets);
        database.setRestartPoint(new RestartPoint(
                false,
                0,
                0,
                0,
                database.restartPoint().nextTransaction(),
                new RestartPoint.Part4(false, 0, 0, 0, false)));
        database.readControlBlocks();
        return database;
    }

    /** The site's only database. */
    public static Database open(Site site) {
        return open(site, DatabaseFinder.theOnlyOne(site, any -> true));
    }

    public static Database open(Site site, int dbid) {
        return open(site, DatabaseFinder.theOnlyOne(site, found -> found == dbid));
    }

    /** The database whose first Associator data set this is. */
    public static Database open(Site site, DataSet asso) {
        return open(site, DatabaseFinder.in(site, asso));
    }

    /** Empty unless this is the first Associator data set of a database. */
    public static OptionalInt dbidIn(DataSet asso) {
        return DatabaseFinder.dbidIn(asso);
    }

    private static Database open(Site site, DatabaseFinder.Found found) {
        Database database = new Database(site, found.gcb(), found.dataSets());
        database.readControlBlocks();
        return database;
    }

    private void readControlBlocks() {
        space.asso().read();
        space.data().read();
        directory.read();
    }

    /** The collation exits and hyperexits for this object. They are not stored. */
    public void useExits(Exits named) {
        exits = named;
    }

    public Exits exits() {
        return exits;
    }

    public Site site() {
        return site;
    }

    public DatabaseSettings settings() {
        return gcb.settings();
    }

    public IoMeter meter() {
        return meter;
    }

    public BufferPool pool() {
        return pool;
    }

    public DatabaseSpace space() {
        return space;
    }

    public Dsst dsst() {
        return dsst;
    }

    public List<ControlArea> controlAreas() {
        return gcb.controlAreas();
    }

    /** The blocks of ASSO, DATA or WORK. */
    public BlockStore store(Component component) {
        return switch (component) {
            case ASSO, DATA -> pool.store(component);
            case WORK -> new BlockStore(component, containers(DataSetRole.WORK), meter);
            default ->
                throw new BadInputException(component + " has no RABNs of the database. Name ASSO, DATA or WORK.");
        };
    }

    /** The volume, cylinder, head and record of a block. */
    public BlockAddress locate(Component component, long rabn) {
        return store(component).address(rabn);
    }

    public List<Container> containers(DataSetRole role) {
        return dataSets.of(role);
    }

    /** Gives the database its protection logs, its command logs or its DDWORKR4, in place of any it had. */
    public void attach(DataSetRole role, List<Container> containers) {
        if (role == DataSetRole.ASSO || role == DataSetRole.DATA || role == DataSetRole.WORK) {
            throw new IllegalArgumentException("ADADEF fixes the data sets of " + role);
        }
        requireNoSession();
        if (role != DataSetRole.WORK4) {
            containers.forEach(log -> Limits.checkRange(role + "SIZE", log.blocks(), 16, 16_777_215));
        } else if (restartPoint().part4().bytes() > 0) {
            throw new RefusedException("WORK part 4 holds prepared transactions. End them before it is replaced.");
        }
        writeDataSets(dataSets.with(role, containers));
        flush();
    }

    /** ADADEF NEWWORK. What the new data set held is erased. */
    public void replaceWork(Container work) {
        requireNoSession();
        if (restartPoint().part4().bytes() > 0 && !restartPoint().part4().separate()) {
            throw new RefusedException("WORK part 4 holds prepared transactions. End them before it is replaced.");
        }
        Definition.checkWork(work.blocks());
        DataSetTable changed = dataSets.with(DataSetRole.WORK, List.of(work));
        site.atomically(() -> {
            work.dataSet().format(work.blockSize(), work.dataSet().formattedTracks());
            writeDataSets(changed);
            flush();
        });
    }

    /** Adds a data set to ASSO or DATA, or changes the size of the last. If it throws, open the database again. */
    public void resize(Component component, List<Container> containers) {
        writeDataSets(dataSets.with(DataSetRole.valueOf(component.name()), containers));
        Resizing resizing = new Resizing(pool, space, component);
        resizing.moveEnd(containers);
        new Definition(settings(), store(Component.ASSO), store(Component.DATA), store(Component.WORK)).checkSizes();
        write(new Gcb(settings(), gcb.logNumber(), gcb.pptRabn(), resizing.dsstExtents(gcb.dsstExtents())));
        dsst.use(gcb.dsstExtents());
    }

    public void rename(String name) {
        write(new Gcb(settings().withName(name), gcb.logNumber(), gcb.pptRabn(), gcb.dsstExtents()));
    }

    public Optional<AdabasFile> file(int number) {
        return directory.file(number);
    }

    /** In the order of their numbers, the checkpoint file among them. */
    public List<AdabasFile> files() {
        return directory.files();
    }

    /** All components of the expanded file that a file belongs to, in the order of their ISNs; or else the file alone. */
    public List<AdabasFile> componentsOf(AdabasFile file) {
        return directory.componentsOf(file);
    }

    /** An FCB without extents, for a file number that is free. */
    public Fcb newFcb(FileSettings file) {
        return directory.newFcb(file);
    }

    /** Puts a finished FCB and its FDT into the buffer pool. */
    public AdabasFile addFile(Fcb fcb, Fdt fdt) {
        return directory.add(fcb, fdt);
    }

    /** A file that grows by the utilities' rule. It is the database's only once {@link #addFile} has stored its FCB. */
    public AdabasFile forUtility(Fcb fcb, Fdt fdt) {
        return directory.assemble(fcb, fdt, FileSpace.Grower.UTILITY);
    }

    /** Frees a file's extents and its number, in the buffer pool. */
    public void deleteFile(AdabasFile file) {
        directory.delete(file);
    }

    /** Frees a file's number, and leaves its extents taken. */
    public void forgetFile(int number) {
        directory.forget(number);
    }

    /** The FDT of a loaded file, or the one that was kept when the file was deleted. */
    public Optional<Fdt> fdtOf(int number) {
        return directory.fdtOf(number);
    }

    public void dropFdt(int number) {
        directory.dropFdt(number);
    }

    /**
     * Runs a utility of any size, which may write the pool's blocks as it goes. A crash keeps all of its work or none. If
     * it throws, the volumes are as they were, and the files are opened anew from them.
     */
    public void asOneChange(Runnable utility) {
        requireNoSession();
        flush();
        try {
            site.bypassingJournal(() -> site.atomically(() -> {
                utility.run();
                pool.writeChangedBlocks();
            }));
        } catch (RuntimeException failure) {
            pool.discard();
            readControlBlocks();
            throw failure;
        }
    }

    /** Runs a step that changes a file, and perhaps the lists of those coupled to it. If it throws, the blocks, the FCBs and the free space are as they were. */
    public void change(AdabasFile file, Runnable step) {
        List<AdabasFile> affected = withCoupled(file);
        try {
            allOrNothing(() -> {
                step.run();
                affected.forEach(each -> directory.save(each.fcb()));
            });
        } catch (RuntimeException failure) {
            affected.forEach(directory::revert);
            throw failure;
        }
    }

    /** A file, and then those that are physically coupled to it. */
    public List<AdabasFile> withCoupled(AdabasFile file) {
        List<FileFeatures.Coupling> couplings = file.settings().features().couplings();
        if (couplings.isEmpty()) {
            return List.of(file);
        }
        List<AdabasFile> all = new ArrayList<>(List.of(file));
        couplings.forEach(coupling -> file(coupling.otherFile()).ifPresent(all::add));
        return all;
    }

    /** Runs a step. If it throws, the blocks in the pool and the free space tables are as they were. */
    public void allOrNothing(Runnable step) {
        try {
            pool.allOrNothing(step);
        } catch (RuntimeException failure) {
            space.asso().read();
            space.data().read();
            throw failure;
        }
    }

    /** Writes all changed blocks as one atomic group, and waits for the host disk. */
    public void flush() {
        site.atomically(pool::writeChangedBlocks);
        site.sync();
    }

    /** The number of the latest nucleus session and its protection log. */
    public int logNumber() {
        return gcb.logNumber();
    }

    public void advanceLogNumber() {
        advanceLogNumberPast(gcb.logNumber());
    }

    /** A restored database must not use the numbers of the sessions that it has forgotten. */
    public void advanceLogNumberPast(int used) {
        write(new Gcb(settings(), used % 65_535 + 1, gcb.pptRabn(), gcb.dsstExtents()));
    }

    public RestartPoint restartPoint() {
        return RestartPoint.of(ControlArea.RESTART_POINT.read(pool));
    }

    public void setRestartPoint(RestartPoint point) {
        ControlArea.RESTART_POINT.write(pool, point.toBytes());
    }

    /** Reserves this object for one nucleus. */
    public void claim() {
        Resizing.requireFormatted(store(Component.ASSO));
        Resizing.requireFormatted(store(Component.DATA));
        if (claimed) {
            throw new RefusedException(
                    "A nucleus is running on this Database object, or has left it unfinished. Close that nucleus, or open the database again.");
        }
        claimed = true;
    }

    /** Lets another nucleus start, unless a start that failed has left changes in memory. */
    public void release(boolean endedNormally) {
        claimed = !endedNormally && pool.changedBytes() > 0;
    }

    /** Utilities must not work on blocks that a running or crashed nucleus has newer versions of. */
    public void requireNoSession() {
        if (restartPoint().active()) {
            throw new RefusedException(
                    "A nucleus session is running, or has ended abnormally. End it, or start a nucleus for the autorestart.");
        }
    }

    /** The settings that a nucleus starts with unless it is given others. */
    public Adarun adarun() {
        return Adarun.of(ControlArea.ADARUN.read(pool));
    }

    public void store(Adarun adarun) {
        requireNoSession();
        ControlArea.ADARUN.write(pool, adarun.toBytes());
        flush();
    }

    private void write(Gcb changed) {
        gcb = changed;
        ControlArea.GCB.write(pool, gcb.toBytes());
    }

    private void writeDataSets(DataSetTable table) {
        byte[] bytes = table.toBytes();
        if (bytes.length > ControlArea.DATA_SETS.capacity(pool)) {
            throw new RefusedException(
                    "The names of the data sets do not fit their eight ASSO blocks. Use shorter names.");
        }
        ControlArea.DATA_SETS.write(pool, bytes);
        dataSets = table;
    }
}
