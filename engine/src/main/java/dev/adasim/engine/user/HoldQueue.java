package dev.adasim.engine.user;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.transaction.MustWait;
import dev.adasim.engine.transaction.RecordId;
import dev.adasim.engine.transaction.Transaction;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The records in hold. Of the users in a deadlock, the one that would close the circle is refused. */
public final class HoldQueue {
    /** In place of a sequence's command ID: the share lasts until the transaction ends. */
    public static final int WHOLE_TRANSACTION = 0;

    private static final int QUEUE_FULL = 1;
    private static final int HELD_BY_ANOTHER = 2;
    private static final int COMPETING_UPGRADE = 8;
    private static final int DEADLOCK = 9;

    private final Map<RecordId, Hold> holds = new HashMap<>();
    private final long capacity;
    private final Clock clock;
    private long elements;
    private long releases;

    public HoldQueue(Adarun adarun, Clock clock) {
        this.capacity = adarun.number(AdarunParameter.NH);
        this.clock = clock;
    }

    public boolean isHeld(RecordId record) {
        return holds.containsKey(record);
    }

    public boolean isExclusiveTo(User user, RecordId record) {
        Hold hold = holds.get(record);
        return hold != null && hold.isExclusiveTo(user);
    }

    public boolean anyHeldIn(int file) {
        return holds.keySet().stream().anyMatch(record -> record.file() == file);
    }

    /** Rises with every release, so a scheduler sees when to wake those that wait. */
    public long releases() {
        return releases;
    }

    /** Returns if the user could hold the record, shared or not; else the command waits, or is refused with response 145. */
    public void awaitFree(User user, RecordId record, boolean shared, boolean mayWait) {
        List<User> holders = inTheWayOf(user, record, shared);
        if (holders.isEmpty()) {
            return;
        }
        String held = Words.of(
                "ISN %d of file %d is held by user %s",
                record.isn(), record.file(), holders.get(0).name());
        if (!mayWait) {
            throw Response.HOLD_REFUSED.because(HELD_BY_ANOTHER, held + ". Try again after that user's ET.");
        }
        if (user.holds(record) && holders.stream().anyMatch(holder -> record.equals(holder.awaited))) {
            throw Response.HOLD_REFUSED.because(
                    COMPETING_UPGRADE,
                    held + ", and another who shares it is waiting to update it. Release it with RI or BT.");
        }
        if (anyWaitsFor(holders, user)) {
            throw Response.HOLD_REFUSED.because(
                    DEADLOCK, held + ", which is waiting for this user. Issue BT to end the deadlock.");
        }
        user.awaited = record;
        user.awaitsShare = shared;
        throw new MustWait(MustWait.Reason.HOLD);
    }

    /** Takes a record that no other user holds, and answers how to take that back. */
    public Runnable hold(User user, RecordId record) {
        if (isExclusiveTo(user, record)) {
            return () -> {};
        }
        requireRoom(user, record);
        enter(user, record).makeExclusive(user);
        return () -> change(user, record, hold -> hold.endExclusive(user));
    }

    /** The same for a shared hold, which lasts for the transaction or belongs to the sequence with this command ID. */
    public Runnable share(User user, RecordId record, int sequence) {
        requireRoom(user, record);
        return enter(user, record).share(user, sequence) ? () -> endShare(user, record, sequence) : () -> {};
    }

    /** Frees the record, unless the user has it for another reason too. */
    public void endShare(User user, RecordId record, int sequence) {
        change(user, record, hold -> hold.endShare(user, sequence));
    }

    /** Turns all of a user's holds into shared ones, once its transaction has ended. */
    public void shareAll(User user) {
        for (RecordId record : user.holds()) {
            change(user, record, hold -> {
                hold.release(user);
                hold.share(user, WHOLE_TRANSACTION);
            });
        }
    }

    /** Gives a user a transaction, and holds for all that it has changed, whatever the limits. */
    public void adopt(User user, Transaction transaction) {
        user.transaction = transaction;
        transaction.updatedRecords().forEach(record -> enter(user, record).makeExclusive(user));
    }

    public void startTransactionTime(User user) {
        if (user.transactionStart == null) {
            user.transactionStart = clock.instant();
        }
    }

    public void release(User user, RecordId record) {
        change(user, record, hold -> hold.release(user));
    }

    /** At the end of a transaction: the time limit starts afresh for the records that stay in hold. */
    public void releaseAllBut(User user, Predicate<RecordId> stays) {
        for (RecordId record : user.holds()) {
            if (!stays.test(record)) {
                release(user, record);
            }
        }
        user.transactionStart = user.holds.isEmpty() ? null : clock.instant();
    }

    /** Gives one user's transaction and holds to another that has neither. */
    public void handOver(User from, User to) {
        to.transaction = from.transaction;
        to.transactionStart = from.transactionStart;
        for (RecordId record : from.holds) {
            Hold hold = enter(to, record);
            if (hold.isExclusiveTo(from)) {
                hold.makeExclusive(to);
            } else {
                hold.share(to, WHOLE_TRANSACTION);
            }
            hold.release(from);
            elements--;
        }
        from.transaction = from.newTransaction();
        from.transactionStart = null;
        from.holds.clear();
    }

    private void requireRoom(User user, RecordId record) {
        if (user.holds(record)) {
            return;
        }
        if (user.holds.size() >= user.profile().mostHolds()) {
            throw Response.TOO_MANY_HOLDS.because(Words.of(
                    "The user holds %,d records, which is all that NISNHQ allows. Issue ET sooner, or raise NISNHQ and NH.",
                    user.holds.size()));
        }
        if (elements >= capacity) {
            throw Response.HOLD_REFUSED.because(
                    QUEUE_FULL, Words.of("The hold queue is full with %,d records. Raise NH.", capacity));
        }
    }

    private Hold enter(User user, RecordId record) {
        elements += user.holds.add(record) ? 1 : 0;
        startTransactionTime(user);
        return holds.computeIfAbsent(record, none -> new Hold());
    }

    /** Weakens a hold, and drops what is left of it if that is nothing. */
    private void change(User user, RecordId record, Consumer<Hold> weakening) {
        Hold hold = holds.get(record);
        if (hold != null && user.holds(record)) {
            weakening.accept(hold);
            releases++;
            if (!hold.isHeldBy(user)) {
                user.holds.remove(record);
                elements--;
            }
            if (hold.isFree()) {
                holds.remove(record);
            }
        }
        if (!user.isInTransaction()) {
            user.transactionStart = null;
        }
    }

    private List<User> inTheWayOf(User user, RecordId record, boolean shared) {
        Hold hold = holds.get(record);
        return hold == null ? List.of() : hold.inTheWayOf(user, shared);
    }

    private boolean anyWaitsFor(List<User> waiters, User holder) {
        Set<User> passed = new HashSet<>();
        Deque<User> ahead = new ArrayDeque<>(waiters);
        while (!ahead.isEmpty()) {
            User next = ahead.pop();
            if (passed.add(next) && next.awaited != null) {
                ahead.addAll(inTheWayOf(next, next.awaited, next.awaitsShare));
            }
        }
        return passed.contains(holder);
    }
}
