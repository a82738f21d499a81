package dev.adasim.engine.transaction;

import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.CouplingLists;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.database.RecordPlacer;
import dev.adasim.engine.index.Posting;
import dev.adasim.engine.log.LogRecord;
import dev.adasim.engine.space.Allocation;
import dev.adasim.engine.space.FileOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The transactions with updates, oldest first. The nucleus and its autorestart change blocks through the same steps. */
public final class OpenTransactions {
    private final Database database;
    private final UndoSpace undoSpace = new UndoSpace();
    private final NavigableMap<Long, Transaction> open = new TreeMap<>();
    private long nextNumber;
    private boolean keepsRecords = true;

    OpenTransactions(Database database) {
        this.database = database;
        this.nextNumber = Math.max(1, database.restartPoint().nextTransaction());
    }

    /** Those that wait for the decision of a transaction manager. */
    public List<Transaction> prepared() {
        return open.values().stream()
                .filter(transaction -> transaction.xid() != null)
                .toList();
    }

    /** Those that hold a stretch of WORK part 1. */
    Stream<Transaction> unprepared() {
        return open.values().stream().filter(transaction -> transaction.xid() == null);
    }

    @Nullable
    Transaction oldestUnprepared() {
        for (Transaction transaction : open.values()) {
            if (transaction.xid() == null) {
                return transaction;
            }
        }
        return null;
    }

    /** Only a transaction that may be prepared needs its protection records in memory. */
    void keepRecordsForPrepare(boolean keeps) {
        keepsRecords = keeps;
    }

    /** Whether a file's before images are left to WORK part 1, which a prepared transaction would outlive. */
    boolean leavesImagesInWork(AdabasFile file) {
        return !keepsRecords && file.settings().has(FileOption.LOB);
    }

    long nextNumber() {
        return nextNumber;
    }

    /** The open transaction of this number, or a new one. */
    Transaction numbered(long number) {
        return open.getOrDefault(number, new Transaction());
    }

    FileChanges changesOf(Transaction transaction, AdabasFile file) {
        return transaction.changesOf(file, undoSpace);
    }

    boolean anyHasAdded(AdabasFile file, Posting posting, Transaction except) {
        return open.values().stream()
                .filter(transaction -> !transaction.equals(except))
                .flatMap(transaction -> transaction.files().stream())
                .anyMatch(changes ->
                        changes.file().equals(file) && changes.added().contains(posting));
    }

    boolean anyHasUpdated(AdabasFile file) {
        return open.values().stream()
                .flatMap(transaction -> transaction.files().stream())
                .anyMatch(changes -> changes.file().equals(file) && !changes.isEmpty());
    }

    boolean anyHasUpdated(RecordId record) {
        return open.values().stream().anyMatch(transaction -> transaction.hasUpdated(record));
    }

    RecordPlacer placerFor(Transaction transaction, AdabasFile file) {
        return new RecordPlacer(
                file, changesOf(transaction, file)::reservedByOthers, isn -> anyKeepsSecondaryIsn(file, isn));
    }

    private boolean anyKeepsSecondaryIsn(AdabasFile file, long isn) {
        return open.values().stream()
                .flatMap(transaction -> transaction.files().stream())
                .anyMatch(changes -> changes.file().equals(file) && changes.keepsSecondaryIsn(isn));
    }

    /** Makes a change in the blocks. */
    void apply(Transaction transaction, AdabasFile file, LogRecord.Change change) {
        changesOf(transaction, file).applyRecord(change.isn(), change.before(), change.after());
        for (AdabasFile each : indexesChangedBy(change, file)) {
            changesOf(transaction, each)
                    .applyPostings(
                            postingsIn(each, file, change.isn(), change.removed()),
                            postingsIn(each, file, change.isn(), change.added()));
        }
    }

    private List<AdabasFile> indexesChangedBy(LogRecord.Change change, AdabasFile file) {
        return change.removed().isEmpty() && change.added().isEmpty() ? List.of() : database.withCoupled(file);
    }

    /** Whether a backout that spares one file spares this one: a LOB file goes with its base file. */
    boolean isKept(int file, int keptFile) {
        int base = database.file(file)
                .map(AdabasFile::settings)
                .filter(settings -> settings.has(FileOption.LOB))
                .map(settings -> settings.features().lobPartner())
                .orElse(file);
        return database.file(base).map(AdabasFile::anchorNumber).orElse(base) == keptFile;
    }

    void remember(
            Transaction transaction,
            AdabasFile file,
            LogRecord.Change change,
            long position,
            Function<LogRecord.Image, Original> keep) {
        if (!transaction.hasUpdates()) {
            transaction.start(change.transaction(), position);
            open.put(change.transaction(), transaction);
            nextNumber = Math.max(nextNumber, change.transaction() + 1);
        }
        changesOf(transaction, file).rememberRecord(change, keep);
        for (AdabasFile each : indexesChangedBy(change, file)) {
            changesOf(transaction, each)
                    .rememberPostings(
                            postingsIn(each, file, change.isn(), change.removed()),
                            postingsIn(each, file, change.isn(), change.added()));
        }
        if (keepsRecords) {
            transaction.add(change);
        }
    }

    /** Makes the updates of some files final, and undoes the rest. */
    void finish(Transaction transaction, IntPredicate keepsFile) {
        for (FileChanges changes : transaction.files()) {
            if (!changes.isEmpty()) {
                database.change(
                        changes.file(), keepsFile.test(changes.file().number()) ? changes::makeFinal : changes::undo);
            }
        }
        open.remove(transaction.number());
        transaction.reset();
    }

    /** A base file takes its LOB file with it. */
    List<Allocation> refresh(AdabasFile file) {
        if (file.settings().features().lobPartner() != 0 && !file.settings().has(FileOption.LOB)) {
            database.file(file.settings().features().lobPartner()).ifPresent(this::refresh);
        }
        database.change(file, () -> {
            file.storage().refresh();
            file.index().createEmpty(file.fdt().descriptors());
        });
        return file.space().takeAllocations();
    }

    /** What descriptor values of a changed file mean for its own index, or for that of a coupled file. */
    static List<Posting> postingsIn(
            AdabasFile indexed, AdabasFile changed, long isn, List<LogRecord.DescriptorValue> values) {
        List<Posting> postings = Changes.postingsOf(changed, isn, values);
        if (indexed.equals(changed)) {
            return postings;
        }
        return postings.stream()
                .filter(posting ->
                        CouplingLists.otherFileOf(posting.descriptor().ordinal()) == indexed.number())
                .map(posting -> CouplingLists.mirror(changed.number(), posting))
                .toList();
    }
}
