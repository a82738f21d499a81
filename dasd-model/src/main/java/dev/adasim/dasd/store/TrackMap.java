package dev.adasim.dasd.store;

import dev.adasim.ckd.track.Track;
import dev.adasim.device.DiskType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each track of a volume holds. A stored track hides the run beneath it, and a track with neither is empty. Every
 * change leaves its reverse in the undo log.
 */
final class TrackMap {
    private final DiskType type;
    private final UndoLog undo;
    private final NavigableMap<Integer, Run> runs = new TreeMap<>();
    private final NavigableMap<Integer, StoredTrack> tracks = new TreeMap<>();

    /** One channel program asks for the same track again and again. */
    private @Nullable StoredTrack latest;

    TrackMap(DiskType type, UndoLog undo) {
        this.type = type;
        this.undo = undo;
    }

    @Nullable
    StoredTrack stored(int track) {
        if (latest == null || latest.layout.number() != track) {
            latest = tracks.get(track);
        }
        return latest;
    }

    Track layout(int track) {
        StoredTrack stored = stored(track);
        if (stored != null) {
            return stored.layout;
        }
        Run run = runBefore(track + 1);
        return run != null && track < run.end() ? run.track(type, track) : Track.empty(type, track);
    }

    /** The stored tracks from one up to but not including another. */
    NavigableMap<Integer, StoredTrack> between(int first, int end) {
        return tracks.subMap(first, true, end, false);
    }

    int nextStored(int from) {
        return Objects.requireNonNullElse(tracks.ceilingKey(from), -1);
    }

    int nextNotEmpty(int from) {
        Run run = runBefore(from + 1);
        if (run != null && from < run.end()) {
            return from;
        }
        int stored = nextStored(from);
        Integer formatted = runs.ceilingKey(from);
        return formatted == null || (stored >= 0 && stored < formatted) ? stored : formatted;
    }

    Stream<StoredRecord> records() {
        return tracks.values().stream().flatMap(StoredTrack::stored);
    }

    void put(StoredTrack track) {
        set(tracks, track.layout.number(), track);
    }

    void format(Run run) {
        List.copyOf(between(run.first(), run.end()).keySet()).forEach(track -> set(tracks, track, null));
        splitAt(run.first());
        splitAt(run.end());
        List.copyOf(runs.subMap(run.first(), run.end()).keySet()).forEach(first -> set(runs, first, null));
        if (run.records() > 0) {
            set(runs, run.first(), run);
            joinAt(run.end());
            joinAt(run.first());
        }
    }

    private @Nullable Run runBefore(int track) {
        Map.Entry<Integer, Run> entry = runs.lowerEntry(track);
        return entry == null ? null : entry.getValue();
    }

    private void splitAt(int track) {
        Run run = runBefore(track);
        if (run != null && track < run.end()) {
            set(runs, run.first(), run.between(run.first(), track));
            set(runs, track, run.between(track, run.end()));
        }
    }

    private void joinAt(int track) {
        Run before = runBefore(track);
        Run after = runs.get(track);
        if (before != null && after != null && before.continuesIn(after)) {
            set(runs, track, null);
            set(runs, before.first(), before.between(before.first(), after.end()));
        }
    }

    private <T> void set(Map<Integer, T> map, int track, @Nullable T value) {
        T old = putOrRemove(map, track, value);
        undo.onRollback(() -> putOrRemove(map, track, old));
    }

    private <T> @Nullable T putOrRemove(Map<Integer, T> map, int track, @Nullable T value) {
        latest = null;
        return value == null ? map.remove(track) : map.put(track, value);
    }

    /** The runs, then each stored track: its number, its layout, and each record's offset in the volume file or 0. */
    void write(Encoder out) {
        out.putInt(runs.size());
        runs.values().forEach(run -> run.write(out));
        out.putInt(tracks.size());
        for (StoredTrack track : tracks.values()) {
            track.writeLayout(out.putInt(track.layout.number()));
            for (StoredRecord record : track.records) {
                out.putLong(record == null ? 0 : record.offset);
            }
        }
    }

    void read(ByteBuffer in) {
        for (int left = in.getInt(); left > 0; left--) {
            Run run = Run.read(in);
            runs.put(run.first(), run);
        }
        for (int left = in.getInt(); left > 0; left--) {
            var track = new StoredTrack(StoredTrack.readLayout(type, in.getInt(), in));
            for (int index = 0; index < track.records.length; index++) {
                long offset = in.getLong();
                if (offset != 0) {
                    track.records[index] =
                            new StoredRecord(offset, track.layout.count(index).keyAndDataLength());
                }
            }
            tracks.put(track.layout.number(), track);
        }
    }
}
