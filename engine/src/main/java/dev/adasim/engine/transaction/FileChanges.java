package dev.adasim.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.index.Posting;
import dev.adasim.engine.log.LogRecord;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one transaction has done to one file, net: enough to make it final, or to undo it without needing space. */
final class FileChanges {
    private final AdabasFile file;
    private final UndoSpace undoSpace;
    private final Map<Long, Optional<Original>> originals = new LinkedHashMap<>();
    private final Set<Long> originalSecondaryIsns = new HashSet<>();
    private final Set<Posting> added = new LinkedHashSet<>();
    private final Set<Posting> hidden = new LinkedHashSet<>();
    private final Map<Long, Integer> freedBytes = new HashMap<>();

    /** Changes one record on its way back. */
    interface UndoStep {
        void take(long isn, LogRecord.@Nullable Image present, LogRecord.@Nullable Image wanted);
    }

    FileChanges(AdabasFile file, UndoSpace undoSpace) {
        this.file = file;
        this.undoSpace = undoSpace;
    }

    AdabasFile file() {
        return file;
    }

    boolean isEmpty() {
        return originals.isEmpty() && added.isEmpty() && hidden.isEmpty();
    }

    /** Each changed record as it was before the transaction. */
    Map<Long, Optional<Original>> originals() {
        return originals;
    }

    boolean keepsSecondaryIsn(long isn) {
        return originalSecondaryIsns.contains(isn);
    }

    Set<Posting> added() {
        return added;
    }

    Set<Posting> hidden() {
        return hidden;
    }

    int reservedByOthers(long rabn) {
        return undoSpace.reservedIn(rabn) - Math.max(0, freedBytes.getOrDefault(rabn, 0));
    }

    /** Changes a record in the blocks. That can fail, so the bookkeeping waits for {@link #rememberRecord}. */
    void applyRecord(long isn, LogRecord.@Nullable Image before, LogRecord.@Nullable Image after) {
        if (after == null) {
            file.storage().delete(isn, requireNonNull(before).placement());
        } else if (before == null) {
            file.storage().add(isn, after.placement(), after.fields());
        } else {
            file.storage().replace(isn, before.placement(), after.placement(), after.fields());
        }
    }

    void applyPostings(List<Posting> lost, List<Posting> gained) {
        lost.stream().filter(added::contains).forEach(file.index()::remove);
        gained.stream().filter(posting -> !hidden.contains(posting)).forEach(file.index()::add);
    }

    void rememberRecord(LogRecord.Change change, Function<LogRecord.Image, Original> keep) {
        LogRecord.Image before = change.before();
        if (originals.putIfAbsent(change.isn(), Optional.ofNullable(before).map(keep)) == null && before != null) {
            before.placement().secondaries().forEach(segment -> originalSecondaryIsns.add(segment.isn()));
        }
        if (!takeSameSpace(before, change.after())) {
            count(before, 1);
            count(change.after(), -1);
        }
    }

    void rememberPostings(List<Posting> lost, List<Posting> gained) {
        for (Posting posting : lost) {
            if (!added.remove(posting)) {
                hidden.add(posting);
                file.index().hide(posting);
            }
        }
        for (Posting posting : gained) {
            if (hidden.remove(posting)) {
                file.index().show(posting);
            } else {
                added.add(posting);
            }
        }
    }

    void makeFinal() {
        hidden.forEach(file.index()::remove);
        releaseSpace();
    }

    void undo() {
        added.forEach(file.index()::remove);
        hidden.forEach(file.index()::show);
        undoRecords(this::applyRecord);
    }

    /**
     * Every record goes back to the blocks it came from. Space is given up first, so that it is there to be taken. Each step
     * starts from what the blocks hold, so a restart can take over after any of them.
     */
    void undoRecords(UndoStep step) {
        originals.forEach((isn, original) -> giveUpSpace(isn, original, step));
        originals.forEach((isn, original) -> original.ifPresent(wanted -> restore(isn, wanted.image(), step)));
        originals.clear();
        releaseSpace();
    }

    private void giveUpSpace(long isn, Optional<Original> original, UndoStep step) {
        LogRecord.Image present = Changes.imageOf(file, isn);
        if (present == null) {
            return;
        }
        if (original.isEmpty()
                || present.placement().isSpanned()
                || !original.get().placement().equals(present.placement())) {
            step.take(isn, present, null);
        } else if (original.get().length() < present.fields().length) {
            step.take(isn, present, original.get().image());
        }
    }

    private void restore(long isn, LogRecord.Image original, UndoStep step) {
        LogRecord.Image present = Changes.imageOf(file, isn);
        if (present == null || !Arrays.equals(present.fields(), original.fields())) {
            step.take(isn, present, original);
        }
    }

    private static boolean takeSameSpace(LogRecord.@Nullable Image one, LogRecord.@Nullable Image other) {
        return one != null
                && other != null
                && one.fields().length == other.fields().length
                && one.placement().equals(other.placement());
    }

    private void count(LogRecord.@Nullable Image image, int sign) {
        if (image == null) {
            return;
        }
        image.placement().bytesByBlock(image.fields().length).forEach((rabn, bytes) -> {
            int earlier = freedBytes.getOrDefault(rabn, 0);
            int now = earlier + sign * bytes;
            freedBytes.put(rabn, now);
            undoSpace.change(rabn, Math.max(0, now) - Math.max(0, earlier));
        });
    }

    private void releaseSpace() {
        freedBytes.forEach((rabn, bytes) -> undoSpace.change(rabn, -Math.max(0, bytes)));
    }
}
