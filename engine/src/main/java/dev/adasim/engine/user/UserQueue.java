package dev.adasim.engine.user;

import static java.util.Objects.requireNonNull;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.query.FileUsage;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.transaction.Transaction;
import dev.adasim.engine.transaction.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The open users, with the rules for sharing files and the time limits. */
public final class UserQueue {
    /** The unit of all Adabas time limits: 2^20 microseconds. */
    public static final Duration TIME_UNIT = Duration.ofNanos(1_048_576_000L);

    private final Set<User> users = new LinkedHashSet<>();
    private final Adarun adarun;
    private final Clock clock;
    private final HoldQueue holds;
    private final Transactions transactions;
    private final List<Consumer<User>> endListeners = new ArrayList<>();
    private Instant nextDeadline = Instant.MAX;

    public UserQueue(Adarun adarun, Clock clock, HoldQueue holds, Transactions transactions) {
        this.adarun = adarun;
        this.clock = clock;
        this.holds = holds;
        this.transactions = transactions;
        transactions.onOverflow(this::overflowed);
    }

    /** Names who is told when a user's command IDs and ISN lists are to go. */
    public void onUserEnd(Consumer<User> listener) {
        endListeners.add(listener);
    }

    public List<User> users() {
        return List.copyOf(users);
    }

    /** The limits of ADARUN, for a user that overrides none. */
    public User.Profile defaultProfile(User.Type type) {
        AdarunParameter inactivity = switch (type) {
            case ACCESS_ONLY -> AdarunParameter.TNAA;
            case ET -> AdarunParameter.TNAE;
            case EXCLUSIVE -> AdarunParameter.TNAX;
        };
        return new User.Profile(
                type,
                User.NO_ETID,
                false,
                TIME_UNIT.multipliedBy(adarun.number(AdarunParameter.TT)),
                TIME_UNIT.multipliedBy(adarun.number(inactivity)),
                adarun.holdsPerUser(),
                adarun.number(AdarunParameter.NQCID));
    }

    /** Refuses what {@link #open} could not grant. */
    public void checkOpen(User user, long etid, Map<Integer, FileUsage> files) {
        if (!user.isOpen() && users.size() >= adarun.number(AdarunParameter.NU)) {
            throw Response.USER_QUEUE_FULL.because(
                    Words.of("The user queue is full with %,d users. Raise NU.", users.size()));
        }
        for (User other : users) {
            if (etid != User.NO_ETID && !other.equals(user) && other.profile().etid() == etid) {
                throw Response.NOT_AVAILABLE_AT_OPEN.because(
                        8, "User " + other.name() + " is open under this ETID. Close it, or use another.");
            }
        }
        files.forEach((file, usage) -> rival(user, file, usage).ifPresent(other -> {
            throw Response.NOT_AVAILABLE_AT_OPEN.because(2, inUse(file, usage, other));
        }));
    }

    public void open(User user, User.Profile profile, Map<Integer, FileUsage> files) {
        user.profile = profile;
        user.files.putAll(files);
        users.add(user);
        touch(user);
    }

    /** Its transaction has been ended or backed out. */
    public void close(User user) {
        holds.releaseAllBut(user, none -> false);
        endListeners.forEach(listener -> listener.accept(user));
        user.forgetSession();
        users.remove(user);
    }

    /** Puts a file on the user's list, or raises its usage there, if it may; and answers how to take it off again. */
    public Runnable use(User user, int file, FileUsage usage) {
        FileUsage listed = user.files.get(file);

        if (user.profile().restricted()) {
            throw listed == null
                    ? Response.FILE_NOT_AVAILABLE.because(
                            8, "File " + file + " is not on the user's restricted list. Name it in OP.")
                    : Response.READ_ONLY_USER.because(
                            "File " + file + " was opened for access only. Name it under UPD in OP.");
        }
        if (usage == FileUsage.UPD && user.profile().type() != User.Type.ET) {
            throw Response.READ_ONLY_USER.because("The user may only read file " + file + ". Open it with UPD or EXU.");
        }
        rival(user, file, usage).ifPresent(other -> {
            throw Response.FILE_NOT_AVAILABLE.because(
                    other.files.get(file) == FileUsage.EXU ? 10 : 5, inUse(file, usage, other));
        });
        user.files.put(file, usage);
        return () -> user.files.computeIfPresent(file, (same, raised) -> listed);
    }

    /** Another user whose use of a file rules this one out. */
    public Optional<User> rival(User user, int file, FileUsage usage) {
        return users.stream()
                .filter(other -> !other.equals(user) && other.files.containsKey(file))
                .filter(other -> usage.conflictsWith(requireNonNull(other.files.get(file))))
                .findFirst();
    }

    public void commandStarts(User user) {
        user.inCommand = true;
        user.awaited = null;
    }

    public void commandEnds(User user) {
        user.inCommand = false;
        user.awaited = null;
        touch(user);
    }

    /** Counts a user as active now. */
    public void touch(User user) {
        user.lastActive = clock.instant();
        if (user.isOpen()) {
            nextDeadline = earlier(nextDeadline, earlier(transactionDeadline(user), inactivityDeadline(user)));
        }
    }

    /** No time limit runs out before this. */
    public Instant nextDeadline() {
        return nextDeadline;
    }

    public void enforceTimeLimits() {
        Instant now = clock.instant();
        if (!now.isAfter(nextDeadline)) {
            return;
        }
        nextDeadline = Instant.MAX;
        for (User user : users()) {
            boolean inactive = now.isAfter(inactivityDeadline(user));
            if (now.isAfter(transactionDeadline(user))) {
                backOut(
                        user,
                        Response.BACKED_OUT.because(
                                2,
                                "The transaction was backed out: it ran past its time limit. Issue ET sooner, or raise TT."));
            } else if (inactive) {
                backOut(
                        user,
                        Response.BACKED_OUT.because(
                                3,
                                "The user was timed out, and any open transaction backed out. Raise TNAE, TNAA or TNAX."));
            }
            if (inactive) {
                timeOut(user);
            } else {
                nextDeadline = earlier(nextDeadline, earlier(transactionDeadline(user), inactivityDeadline(user)));
            }
        }
    }

    /** The response that names the violation is all that the user is told. */
    public void backOutAfterViolation(User user) {
        transactions.backOut(user.transaction, 0);
        holds.releaseAllBut(user, none -> false);
        user.backouts++;
    }

    private void backOut(User user, ResponseException why) {
        transactions.backOut(user.transaction, 0);
        backedOut(user, why);
    }

    private void overflowed(Transaction transaction, ResponseException why) {
        users.stream().filter(user -> user.transaction.equals(transaction)).forEach(user -> backedOut(user, why));
    }

    private void backedOut(User user, ResponseException why) {
        holds.releaseAllBut(user, none -> false);
        user.unreported = why;
        user.awaited = null;
        user.backouts++;
    }

    /** A user with an ETID keeps it, so that it can go on where its ET data says. */
    private void timeOut(User user) {
        if (user.profile().etid() == User.NO_ETID || user.profile().type() != User.Type.ET) {
            close(user);
            return;
        }
        endListeners.forEach(listener -> listener.accept(user));
        if (!user.profile().restricted() || user.hasExclusiveFiles()) {
            user.files.clear();
        }
        touch(user);
    }

    private static Instant transactionDeadline(User user) {
        boolean exempt = user.awaitsLog
                || user.transaction.xid() != null
                || user.profile().type() != User.Type.ET;
        return exempt || user.transactionStart == null
                ? Instant.MAX
                : user.transactionStart.plus(user.profile().transactionLimit());
    }

    private static Instant inactivityDeadline(User user) {
        return user.inCommand || user.transaction.xid() != null
                ? Instant.MAX
                : user.lastActive.plus(user.profile().inactivityLimit());
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    private static String inUse(int file, FileUsage usage, User other) {
        return Words.of(
                "File %d is wanted for %s, but user %s has it for %s. Wait for that user's CL.",
                file, usage, other.name(), requireNonNull(other.files.get(file)));
    }
}
