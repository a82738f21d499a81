package dev.adasim.dasd.store;

import static java.util.Objects.requireNonNull;

import dev.adasim.dasd.channel.StoreFault;
import dev.adasim.dasd.host.HostStorage;
import dev.adasim.dasd.host.MemoryStorage;
import dev.adasim.dasd.host.PowerLossException;
import dev.adasim.device.DiskModel;
import dev.adasim.error.BadInputException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The volumes of a site, and the order in which their changes reach the host.
 *
 * <ol>
 *   <li>A cell that the catalog names is never written, so the catalog and the volume files always hold the state of
 *       the last checkpoint.
 *   <li>A checkpoint happens between atomic groups. It syncs the volume files and then replaces the catalog.
 *   <li>The journal holds a prefix of the groups since then. Once a change has bypassed it, it takes no more, and the
 *       next sync is a checkpoint.
 *   <li>Opening replays the journal and takes a checkpoint, so no frame from before a crash is read twice.
 *   <li>After a failed host write nothing more is written.
 * </ol>
 */
public final class SiteStore implements AutoCloseable {
    private static final long SPILL_AT_BYTES = 8 << 20;
    private static final long CHECKPOINT_AT_BYTES = 48 << 20;

    private final @Nullable HostStorage storage;
    private final Map<String, VolumeStore> volumes = new TreeMap<>();
    private final UndoLog undo = new UndoLog();
    private @Nullable Journal journal;
    private long checkpoint;

    private int openGroups;
    private int openBypasses;
    private boolean bypassed;
    private boolean syncWanted;
    private boolean closed;

    /** Why no more work is taken. Each refusal is a new exception, as one cannot suppress itself. */
    private @Nullable Supplier<RuntimeException> stopped;

    private @Nullable Instant time;

    private SiteStore(@Nullable HostStorage storage) {
        this.storage = storage;
    }

    public static SiteStore onHeap() {
        return new SiteStore(null);
    }

    /** Volumes that use files only to spare the heap, and cannot be opened again. */
    public static SiteStore temporary(HostStorage storage) {
        return new SiteStore(storage);
    }

    public static boolean existsIn(HostStorage storage) {
        return storage.exists(Catalog.NAME);
    }

    /** Locks the storage and opens the site in it, recovering from a crash; where there is none, creates one. */
    public static SiteStore durable(HostStorage storage) {
        return durable(storage, "");
    }

    /** The same, and the volume of this volser, whose file may be missing or damaged, is dropped with all it held. */
    public static SiteStore durable(HostStorage storage, String lost) {
        storage.lock();
        try {
            var site = new SiteStore(storage);
            site.recover(storage, lost);
            return site;
        } catch (RuntimeException e) {
            storage.close();
            throw e;
        }
    }

    private void recover(HostStorage host, String lost) {
        if (!existsIn(host)) {
            if (host.exists(Journal.NAME)) {
                throw new BadInputException("site " + host + " has lost its catalog; restore the site from a copy");
            }
            Catalog.write(host, checkpoint, List.of());
        }
        checkpoint = Catalog.read(
                host,
                (volser, model) -> add(
                        volser,
                        model,
                        volser.equals(lost)
                                ? VolumeFile.create(new MemoryStorage(), volser)
                                : VolumeFile.open(host, volser)));
        journal = new Journal(host, checkpoint);
        boolean crashed = !journal.isClosed();
        if (crashed) {
            journal.replay(frame -> redo(frame, lost));
        }
        boolean dropped = volumes.remove(lost) != null;
        if (crashed || dropped) {
            onHost(this::takeCheckpoint);
        }
        if (dropped && host.exists(VolumeFile.name(lost))) {
            discard(lost);
        }
    }

    private void redo(ByteBuffer frame, String lost) {
        while (frame.hasRemaining()) {
            VolumeStore volume = requireNonNull(volumes.get(Encoder.text(frame)));
            Change change = Change.read(volume, frame);
            if (!volume.volser().equals(lost)) {
                change.applyTo(volume);
            }
        }
        undo.commit();
    }

    /** The volumes, in the order of their volsers. */
    public List<VolumeStore> volumes() {
        return List.copyOf(volumes.values());
    }

    /** Adds a volume of empty tracks, under a volser that is new here. */
    public VolumeStore create(String volser, DiskModel model) {
        atomically(() -> onHost(() -> {
            VolumeFile file = storage == null ? null : VolumeFile.create(storage, volser);
            add(volser, model, file);
            bypassed = true;
            undo.onRollback(() -> discard(volser));
        }));
        return requireNonNull(volumes.get(volser));
    }

    private VolumeStore add(String volser, DiskModel model, @Nullable VolumeFile file) {
        var volume = new VolumeStore(this, volser, model, file);
        volumes.put(volser, volume);
        return volume;
    }

    private void discard(String volser) {
        volumes.remove(volser);
        if (storage != null && stopped == null) {
            onHost(() -> storage.delete(VolumeFile.name(volser)));
        }
    }

    void change(VolumeStore volume, Change change) {
        atomically(() -> {
            bypassed |= openBypasses > 0 || (journal != null && journal.mark() > CHECKPOINT_AT_BYTES);
            if (journal != null && !bypassed) {
                journal.add(volume.volser(), change);
            }
            change.applyTo(volume);
            if (storage != null && waitingBytes() > SPILL_AT_BYTES) {
                onHost(() -> volumes.values().forEach(each -> each.file().spill()));
            }
        });
    }

    private long waitingBytes() {
        long bytes = 0;
        for (VolumeStore volume : volumes.values()) {
            bytes += volume.file().waitingBytes();
        }
        return bytes;
    }

    /** Runs the work as one group, which a crash keeps whole or not at all. If the work throws, it is undone. */
    public void atomically(Runnable work) {
        requireRunning();
        int undoMark = undo.mark();
        int journalMark = journal == null ? 0 : journal.mark();
        boolean done = false;
        openGroups++;
        try {
            work.run();
            done = true;
        } finally {
            openGroups--;
            if (!done) {
                undo.rollBackTo(undoMark);
                if (journal != null) {
                    journal.rollBackTo(journalMark);
                }
            }
        }
        if (openGroups == 0) {
            undo.commit();
            onHost(this::endGroup);
        }
    }

    /** Within a group, names what else to put back if the group is undone. */
    public void onRollback(Runnable action) {
        undo.onRollback(action);
    }

    private void endGroup() {
        if (journal == null) {
            return;
        }
        if (!bypassed) {
            journal.endFrame();
        }
        if (journal.bytes() > CHECKPOINT_AT_BYTES || (syncWanted && bypassed)) {
            takeCheckpoint();
        } else if (syncWanted) {
            journal.sync();
        }
        syncWanted = false;
    }

    /** Makes every change so far durable; within a group, when the group ends. */
    public void sync() {
        atomically(() -> syncWanted = true);
    }

    /** Runs work whose records are written only once, and then syncs. */
    public void bypassingJournal(Runnable work) {
        openBypasses++;
        try {
            work.run();
        } finally {
            openBypasses--;
        }
        if (openBypasses == 0) {
            sync();
        }
    }

    private void takeCheckpoint() {
        volumes.values().forEach(volume -> volume.file().spill());
        volumes.values().forEach(volume -> volume.file().sync());
        Catalog.write(requireNonNull(storage), ++checkpoint, volumes.values());
        requireNonNull(journal).restart(checkpoint);
        bypassed = false;
        for (VolumeStore volume : volumes.values()) {
            volume.file().catalogued(volume.map().records());
            volume.file().trim();
        }
    }

    private void onHost(Runnable writes) {
        requireRunning();
        try {
            writes.run();
        } catch (UncheckedIOException e) {
            String reason = requireNonNull(e.getCause()).getMessage();
            stopped = () -> StoreFault.hostFailure(
                    "site " + storage + " could not be written (" + reason
                            + "); make room on the host or mend the cause, and open the site again, which keeps every synced write");
        } catch (PowerLossException e) {
            stopped = PowerLossException::new;
        } catch (RuntimeException | Error e) {
            // Running out of heap, say, may have left a spill or a checkpoint half done.
            stopped = () -> new IllegalStateException("the site has stopped; open it again", e);
            throw e;
        }
        requireRunning();
    }

    void requireRunning() {
        if (stopped != null) {
            throw stopped.get();
        }
    }

    UndoLog undo() {
        return undo;
    }

    public Instant time() {
        if (time == null) {
            time = storage == null ? Instant.EPOCH : StoredTime.read(storage);
        }
        return time;
    }

    public void setTime(Instant reached) {
        time = reached;
        if (storage != null) {
            onHost(() -> StoredTime.write(storage, reached));
        }
    }

    /** Makes everything durable, unless a host write has failed, and frees the storage. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        try {
            if (stopped == null && journal != null && openGroups == 0) {
                if (bypassed || journal.bytes() > 0) {
                    onHost(this::takeCheckpoint);
                }
                onHost(journal::close);
            }
        } finally {
            closed = true;
            stopped = () -> new IllegalStateException("the site is closed");
            if (storage != null) {
                storage.close();
            }
        }
    }
}
