package dev.adasim.dasd.store;

import static java.util.Objects.requireNonNull;

import dev.adasim.ckd.track.Cchh;
import dev.adasim.ckd.track.CountArea;
import dev.adasim.ckd.track.Track;
import dev.adasim.ckd.track.TrackRecord;
import dev.adasim.dasd.channel.StoreFault;
import dev.adasim.dasd.channel.TrackStore;
import dev.adasim.device.DiskModel;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tracks of one volume. Heap and host disk are spent only on records that are not all zeros. */
public final class VolumeStore implements TrackStore {
    private record Position(int track, int index) {}

    private final SiteStore site;
    private final String volser;
    private final DiskModel model;
    private final UndoLog undo;
    private final TrackMap map;

    /** Null when the volume lives on the heap. */
    private final @Nullable VolumeFile file;

    private final Set<Position> damaged = new HashSet<>();
    private boolean online = true;

    VolumeStore(SiteStore site, String volser, DiskModel model, @Nullable VolumeFile file) {
        this.site = site;
        this.volser = volser;
        this.model = model;
        this.undo = site.undo();
        this.map = new TrackMap(model.type(), undo);
        this.file = file;
    }

    public String volser() {
        return volser;
    }

    public DiskModel model() {
        return model;
    }

    /** The first track from this one on that may hold more than equal records of zeros, or -1. */
    public int nextWrittenTrack(int from) {
        return map.nextStored(from);
    }

    /** The first track from this one on that may hold any record after R0, or -1. */
    public int nextFormattedTrack(int from) {
        return map.nextNotEmpty(from);
    }

    /** Whether a record's key or data holds a byte that is not zero. */
    public boolean isWritten(int track, int index) {
        StoredTrack stored = map.stored(track);
        return stored != null && index < stored.records.length && stored.records[index] != null;
    }

    public void setOnline(boolean online) {
        this.online = online;
    }

    /** Makes a record unreadable until it is written again or the site is closed. */
    public void damage(int track, int index) {
        damaged.add(new Position(track, index));
    }

    @Override
    public void requireOnline() {
        site.requireRunning();
        if (!online) {
            throw StoreFault.offline("volume " + volser + " is offline; set it online again");
        }
    }

    @Override
    public Track layout(int track) {
        return map.layout(Objects.checkIndex(track, model.tracks()));
    }

    @Override
    public Track read(int track) {
        Track layout = layout(track);
        if (map.stored(track) == null && damaged.isEmpty()) {
            return layout;
        }
        List<TrackRecord> records = IntStream.range(0, layout.size())
                .mapToObj(index -> readRecord(track, index))
                .toList();
        return Track.of(model.type(), track, records);
    }

    @Override
    public TrackRecord readRecord(int track, int index) {
        site.requireRunning();
        if (!damaged.isEmpty() && damaged.contains(new Position(track, index))) {
            throw dataCheck(track, index, "has an injected fault; write it again");
        }
        StoredTrack stored = map.stored(track);
        if (stored == null) {
            return layout(track).record(index);
        }
        StoredRecord record = stored.records[index];
        if (record == null) {
            return stored.layout.record(index);
        }
        if (record.onHeap != null) {
            return record.onHeap;
        }
        return requireNonNull(file)
                .read(record, stored.layout.count(index))
                .orElseThrow(() ->
                        dataCheck(track, index, "fails its checksum; write it again, or restore the site from a copy"));
    }

    private StoreFault dataCheck(int track, int index, String reason) {
        Track layout = layout(track);
        return StoreFault.dataCheck("record " + layout.count(index).record() + " of "
                + Cchh.describe(model.type(), layout.cchh()) + " on " + volser + " " + reason);
    }

    @Override
    public void replace(Track track) {
        Objects.checkIndex(track.number(), model.tracks());
        site.change(this, track.isZeroed() ? new Change.Format(Run.of(track)) : new Change.Replace(track));
    }

    @Override
    public void update(int track, int index, TrackRecord record) {
        CountArea count = layout(track).count(index);
        if (!count.equals(record.count())) {
            throw new IllegalArgumentException("an update cannot change " + count + " to " + record.count());
        }
        TrackRecord earlier = recentRecord(track, index);
        site.change(
                this,
                earlier == null
                        ? new Change.Update(track, index, record)
                        : new Change.Amend(track, index, earlier, record));
    }

    @Override
    public void format(int firstTrack, int tracks, int records, int keyLength, int dataLength) {
        Objects.checkFromIndexSize(firstTrack, tracks, model.tracks());
        if (tracks > 0) {
            Run shape = Run.of(Track.zeroed(model.type(), firstTrack, records, keyLength, dataLength));
            site.change(this, new Change.Format(shape.between(firstTrack, firstTrack + tracks)));
        }
    }

    /** A record that is still on the heap. It was written after the last checkpoint, so a replay has it there too. */
    @Nullable
    TrackRecord recentRecord(int track, int index) {
        StoredTrack stored = map.stored(track);
        StoredRecord record = stored == null ? null : stored.records[index];
        return record == null ? null : record.onHeap;
    }

    void applyFormat(Run run) {
        map.between(run.first(), run.end())
                .values()
                .forEach(track -> track.stored().forEach(this::retire));
        map.format(run);
        cure(position -> position.track() >= run.first() && position.track() < run.end());
    }

    void applyReplace(Track track) {
        int number = track.number();
        applyFormat(new Run(number, number + 1, 0, 0, 0));
        List<TrackRecord> records = track.records();
        List<CountArea> counts = records.stream().map(TrackRecord::count).toList();
        var stored = new StoredTrack(StoredTrack.layout(model.type(), number, counts));
        for (int index = 0; index < records.size(); index++) {
            stored.records[index] = keep(records.get(index));
        }
        map.put(stored);
    }

    void applyUpdate(int track, int index, TrackRecord record) {
        cure(position -> position.track() == track && position.index() == index);
        StoredTrack stored = map.stored(track);
        if (stored == null) {
            if (record.isZero()) {
                return;
            }
            stored = new StoredTrack(map.layout(track));
            map.put(stored);
        }
        @Nullable StoredRecord[] records = stored.records;
        StoredRecord old = records[index];
        if (old != null) {
            retire(old);
        }
        records[index] = keep(record);
        undo.onRollback(() -> records[index] = old);
    }

    private void cure(Predicate<Position> rewritten) {
        if (!damaged.isEmpty()) {
            List<Position> cured = damaged.stream().filter(rewritten).toList();
            cured.forEach(damaged::remove);
            undo.onRollback(() -> damaged.addAll(cured));
        }
    }

    private @Nullable StoredRecord keep(TrackRecord record) {
        if (record.isZero()) {
            return null;
        }
        var stored = new StoredRecord(record);
        if (file != null) {
            file.add(stored);
            undo.onRollback(() -> file.release(stored));
        }
        return stored;
    }

    private void retire(StoredRecord record) {
        if (file != null) {
            undo.onCommit(() -> file.release(record));
        }
    }

    TrackMap map() {
        return map;
    }

    VolumeFile file() {
        return requireNonNull(file);
    }
}
