package dev.adasim.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.adasim.ckd.time.Stck;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.data.Placement;
import dev.adasim.engine.data.RecordCipher;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.database.RecordPlacer;
import dev.adasim.engine.index.Posting;
import dev.adasim.engine.log.LogRecord;
import dev.adasim.engine.log.LogRecordCodec;
import dev.adasim.engine.log.ProtectionLog;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.space.Allocation;
import dev.adasim.engine.space.Assumption;
import dev.adasim.engine.space.FileOption;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes records under protection: each change is checked, made in the blocks, and logged, or none of these. */
public final class Transactions {
    private static final int WORK_OVERFLOW = 15;

    /** Room for the allocations that a change may add to its protection record. */
    private static final int ALLOCATION_ALLOWANCE_BYTES = 256;

    private static final Placement UNPLACED = Placement.in(BlockStore.NO_RABN);

    private final Database database;
    private final Clock clock;
    private final OpenTransactions open;
    private final ProtectionLog log;
    private final BufferFlush flush;
    private final List<Allocation> allocations = new ArrayList<>();
    private BiConsumer<Transaction, ResponseException> overflowListener = (transaction, response) -> {};
    private long part1HighWaterBlocks;
    private long overflows;

    public Transactions(Database database, Clock clock, OpenTransactions open, ProtectionLog log, BufferFlush flush) {
        this.database = database;
        this.clock = clock;
        this.open = open;
        this.log = log;
        this.flush = flush;
    }

    /** Names who is told when a transaction has been backed out to keep WORK part 1 from overflowing. */
    public void onOverflow(BiConsumer<Transaction, ResponseException> listener) {
        overflowListener = listener;
    }

    /** The extents that files have been given in this session. */
    public List<Allocation> allocations() {
        return Collections.unmodifiableList(allocations);
    }

    /** The blocks from the oldest open transaction to the end of the log. */
    public long part1UsedBlocks() {
        Transaction oldest = open.oldestUnprepared();
        return oldest == null ? 0 : log.ring().blocksBetween(oldest.firstPosition(), log.end());
    }

    public long part1HighWaterBlocks() {
        return part1HighWaterBlocks;
    }

    public long overflows() {
        return overflows;
    }

    /** Adds a record, or replaces the one that has this ISN. */
    public void store(Transaction transaction, AdabasFile file, long isn, byte[] fields) {
        RecordPlacer.checkLength(file.settings(), fields.length);
        change(transaction, file, isn, fields);
    }

    /** For a command of several changes: waits now, if at all, until the log can take them all. */
    public void asOneCommand(long logBytes, Runnable changes) {
        flush.withRoom((int) Math.min(logBytes, Integer.MAX_VALUE), changes);
    }

    /** Lets the blocks of a long value leave the pool while more of it is written. */
    public void betweenPieces() {
        flush.betweenCommands();
    }

    /** Backs a transaction out unasked, and has its user told why. */
    public ResponseException abandon(Transaction transaction, ResponseException reason) {
        backOut(transaction, 0);
        overflowListener.accept(transaction, reason);
        return reason;
    }

    public void delete(Transaction transaction, AdabasFile file, long isn) {
        change(transaction, file, isn, null);
    }

    /** The transaction is safe once the log is written up to its present end. */
    public void end(Transaction transaction) {
        if (transaction.hasUpdates()) {
            log.append(new LogRecord.End(transaction.number(), now()));
        }
        finish(transaction, any -> true);
    }

    /** Undoes the updates of all files but the kept one; 0 keeps none. */
    public void backOut(Transaction transaction, int keptFile) {
        for (FileChanges changes : transaction.files()) {
            if (open.leavesImagesInWork(changes.file())
                    && !open.isKept(changes.file().number(), keptFile)) {
                Abend.unless(Response.IO_ERROR, () -> undoPieceByPiece(transaction, changes));
            }
        }
        undoAtOnce(transaction, keptFile);
    }

    private void undoAtOnce(Transaction transaction, int keptFile) {
        if (transaction.hasUpdates()) {
            for (FileChanges changes : transaction.files()) {
                if (log.hasPlog() && !open.isKept(changes.file().number(), keptFile)) {
                    Abend.unless(Response.IO_ERROR, () -> logInverse(transaction, changes));
                }
            }
            log.append(new LogRecord.Backout(transaction.number(), now(), keptFile));
        }
        finish(transaction, file -> open.isKept(file, keptFile));
    }

    /** Backs out what a crash left open, and says how many transactions that were. */
    public int autobackout() {
        List<Transaction> interrupted = open.unprepared().toList();
        interrupted.forEach(transaction -> undoAtOnce(transaction, 0));
        return interrupted.size();
    }

    /** False if WORK part 4 has no room for the transaction. */
    public boolean prepare(Transaction transaction, byte[] xid) {
        LogRecord.Prepare prepare = new LogRecord.Prepare(transaction.number(), now(), xid);
        if (!flush.reservePart4(transaction.logBytes() + LogRecordCodec.encode(prepare).length)) {
            return false;
        }
        log.append(prepare);
        transaction.add(prepare);
        return true;
    }

    public boolean isBeingUpdated(RecordId record) {
        return open.anyHasUpdated(record);
    }

    public boolean isBeingUpdated(AdabasFile file) {
        return open.anyHasUpdated(file);
    }

    /** Empties a file, for good. */
    public void refresh(AdabasFile file) {
        requireWritable(file);
        flush.makeRoom(ALLOCATION_ALLOWANCE_BYTES);
        allocations.addAll(open.refresh(file));
        log.append(new LogRecord.Refresh(LogRecord.NO_TRANSACTION, now(), file.number()));
    }

    public void writeUserData(byte[] data) {
        flush.makeRoom(0);
        log.appendToPlog(new LogRecord.UserData(LogRecord.NO_TRANSACTION, now(), data));
    }

    /** Shows a checkpoint on the PLOG, where a regenerate or a backout can start or stop. */
    public void markCheckpoint(String name, long logBlock) {
        log.appendToPlog(new LogRecord.Checkpoint(now(), name, 0, logBlock, List.of(), ""));
    }

    /** Repeats the open transactions on the PLOG, so that an online save need not wait for their end. */
    public void logUnfinished() {
        for (Transaction transaction :
                Stream.concat(open.prepared().stream(), open.unprepared()).toList()) {
            for (FileChanges changes : transaction.files()) {
                Changes.inverse(transaction, changes, now())
                        .forEach(undo -> log.appendToPlog(new LogRecord.Unfinished(DirectChanges.reversed(undo))));
            }
        }
    }

    long now() {
        return Stck.of(clock.instant());
    }

    private void change(Transaction transaction, AdabasFile file, long isn, byte @Nullable [] fields) {
        requireWritable(file);
        LogRecord.Change wanted = describe(transaction, file, isn, fields);
        if (!wanted.added().isEmpty()) {
            database.componentsOf(file).forEach(component -> UniqueValues.check(open, transaction, component, wanted));
        }
        makeRoom(transaction, LogRecordCodec.length(wanted) + ALLOCATION_ALLOWANCE_BYTES);

        AtomicReference<Placement> placement = new AtomicReference<>(UNPLACED);
        database.change(file, () -> {
            if (fields != null) {
                placement.set(open.placerFor(transaction, file).place(isn, fields));
            }
            open.apply(transaction, file, Changes.placed(wanted, requireNonNull(placement.get()), List.of()));
        });

        List<Allocation> extents = new ArrayList<>(0);
        database.withCoupled(file).forEach(each -> extents.addAll(each.space().takeAllocations()));
        LogRecord.Change made = Changes.placed(wanted, requireNonNull(placement.get()), extents);
        allocations.addAll(extents);
        announce(transaction, made);
        long position = log.end();
        open.remember(
                transaction,
                file,
                made,
                position,
                open.leavesImagesInWork(file) ? image -> Original.logged(image, log, position) : Original::held);
        log.append(made);
        part1HighWaterBlocks = Math.max(part1HighWaterBlocks, part1UsedBlocks());
    }

    private static void requireWritable(AdabasFile file) {
        if (file.settings().has(FileOption.FILEREADONLY)) {
            throw Response.FILE_NOT_AVAILABLE.because(
                    "File " + file.number() + " is read-only. Change that with ADADBS MODFCB FILEREADONLY=NO.");
        }
    }

    private void announce(Transaction transaction, LogRecord.Change change) {
        Transaction.Owner owner = transaction.owner();
        if (!transaction.hasUpdates() && !owner.equals(Transaction.Owner.NUCLEUS)) {
            log.appendToPlog(new LogRecord.Begin(
                    change.transaction(), change.stck(), owner.name(), owner.etid(), owner.exclusive()));
        }
    }

    private LogRecord.Change describe(Transaction transaction, AdabasFile file, long isn, byte @Nullable [] fields) {
        RecordCipher cipher = file.cipher();
        LogRecord.Image before = Changes.imageOf(file, isn);
        LogRecord.Image after =
                fields == null ? null : new LogRecord.Image(UNPLACED, cipher.encipher(fields, file.ownerLength()));
        byte[] old = before == null ? null : cipher.decipher(before.fields(), file.ownerLength());
        Set<Posting> was = Set.of();
        Set<Posting> is = Set.of();
        if (old == null || fields == null || !file.descriptorValues().areSameIn(old, fields)) {
            was = old == null ? new LinkedHashSet<>() : file.postings(isn, old);
            is = fields == null ? new LinkedHashSet<>() : file.postings(isn, fields);
            new CoupledRecords(database, open, transaction).addPairs(file, isn, was, is);
        }
        long number = transaction.hasUpdates() ? transaction.number() : open.nextNumber();
        return new LogRecord.Change(
                number,
                now(),
                file.number(),
                isn,
                before,
                after,
                Changes.without(was, is),
                Changes.without(is, was),
                List.of());
    }

    /** Backs out the transactions that the next record would stretch over too much of WORK part 1. */
    private void makeRoom(Transaction writer, int bytes) {
        flush.makeRoom(0);
        int percent = database.settings().assumptions().get(Assumption.WORK_BACKOUT_PERCENT);
        long oldestAllowed = log.end() + bytes - log.ring().capacityBytes() * percent / 100;
        if ((writer.hasUpdates() ? writer.firstPosition() : log.end()) < oldestAllowed) {
            throw overflow(writer, percent);
        }
        for (Transaction other = open.oldestUnprepared();
                other != null && other.firstPosition() < oldestAllowed;
                other = open.oldestUnprepared()) {
            overflow(other, percent);
        }
        flush.makeRoom(bytes);
    }

    private ResponseException overflow(Transaction transaction, int percent) {
        ResponseException response = Response.BACKED_OUT.because(
                WORK_OVERFLOW,
                Words.of(
                        "The transaction was backed out: with those beside it, it would span more than %d%% of the %,d blocks of WORK part 1. Raise LP, or issue ET sooner.",
                        percent, log.ring().blocks()));
        overflows++;
        return abandon(transaction, response);
    }

    /** Flushes may come between the pieces. Only they write the PLOG here, so it is never ahead of the blocks. */
    private boolean undoPieceByPiece(Transaction transaction, FileChanges changes) {
        AdabasFile lobFile = changes.file();
        changes.undoRecords((isn, present, wanted) -> {
            database.change(lobFile, () -> changes.applyRecord(isn, present, wanted));
            log.appendToPlog(new LogRecord.Change(
                    transaction.number(),
                    now(),
                    lobFile.number(),
                    isn,
                    present,
                    wanted,
                    List.of(),
                    List.of(),
                    List.of()));
            flush.flushIfDue();
        });
        return true;
    }

    private boolean logInverse(Transaction transaction, FileChanges changes) {
        Changes.inverse(transaction, changes, now()).forEach(log::appendToPlog);
        return true;
    }

    private void finish(Transaction transaction, IntPredicate keepsFile) {
        Abend.unless(Response.IO_ERROR, () -> {
            open.finish(transaction, keepsFile);
            return true;
        });
    }
}
