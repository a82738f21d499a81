package dev.adasim.engine.nucleus;

import dev.adasim.engine.block.Transfer;
import dev.adasim.engine.command.Dispatcher;
import dev.adasim.engine.command.Services;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.database.DataSetRole;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.log.CopyExit;
import dev.adasim.engine.log.LogBlock;
import dev.adasim.engine.log.LogDataSets;
import dev.adasim.engine.log.ProtectionLog;
import dev.adasim.engine.transaction.CheckpointFile;
import dev.adasim.engine.user.User;
import dev.adasim.error.RefusedException;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A running database. Any number of threads may call it, each through a {@link Session}; commands run one at a time.
 *
 * <pre>{@code
 * try (Nucleus nucleus = Nucleus.on(Database.open(site)).adarun("LP=500").start()) {
 *     Call found = nucleus.session("ME").call(Call.of("S1").file(11).searchBuffer("AE,5.").valueBuffer("SMITH"));
 * }
 * }</pre>
 *
 * After a crash or an abnormal end, open the database again and start a nucleus on it: that is the autorestart.
 */
public final class Nucleus implements AutoCloseable {
    /** How often a waiting thread looks at the time limits and asks the copy exit again. */
    private static final long POLL_MICROSECONDS = 20_000;

    /** How long an ET lets other threads run first, so that their ETs share its log write. */
    private static final long GATHERING_MICROSECONDS = 2000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Condition logTurn = lock.newCondition();
    private final Kernel kernel;

    /** A command is never left half way, and an interrupted thread would close the site's files; so these have to wait. */
    private final Set<Thread> interrupted = new HashSet<>();

    private final Branches branches;

    /** What a nucleus starts with. */
    public static final class Builder {
        private final Database database;
        private Adarun adarun;
        private Clock clock = Clock.systemUTC();
        private @Nullable CopyExit copyExit;
        private Consumer<String> console = System.err::println;

        private Builder(Database database) {
            this.database = database;
            this.adarun = database.adarun();
        }

        /** In place of the database's stored settings. */
        public Builder adarun(Adarun settings) {
            adarun = settings;
            return this;
        }

        /** Changes settings, as in {@code "LP=500,NH=2000"}. */
        public Builder adarun(String assignments) {
            return adarun(adarun.with(assignments));
        }

        /** The source of time stamps and time limits; its zone is the CLOG's local time. */
        public Builder clock(Clock source) {
            clock = source;
            return this;
        }

        /** For the PLOG and the CLOG. Without one, an uncopied log is overwritten with a warning. */
        public Builder copyExit(CopyExit exit) {
            copyExit = exit;
            return this;
        }

        /** Who gets the operator's messages, in place of standard error. */
        public Builder console(Consumer<String> messages) {
            console = messages;
            return this;
        }

        public Nucleus start() {
            database.claim();
            try {
                return new Nucleus(new Kernel(database, adarun, clock, copyExit, console));
            } catch (RuntimeException failure) {
                database.release(false);
                throw failure;
            }
        }
    }

    private Nucleus(Kernel kernel) {
        this.kernel = kernel;
        this.branches = new Branches(kernel);
    }

    public static Builder on(Database database) {
        return new Builder(database);
    }

    public Database database() {
        return kernel.services().database();
    }

    /** A new user. The name appears in messages and on the CLOG. */
    public Session session(String name) {
        return new Session(this, new User(name));
    }

    /** False once it has been closed or has ended abnormally. */
    public boolean isActive() {
        return locked(kernel.dispatcher()::isActive);
    }

    public SessionStatistics statistics() {
        return locked(kernel.accounts()::statistics);
    }

    /** Maintains the profile table of multiclient files. It counts from the user's next OP; an empty owner ID removes it. */
    public void assignOwner(String etid, String owner) {
        operate(() -> {
            Services services = kernel.services();
            if (services.adarun().isYes(AdarunParameter.READONLY)) {
                throw new RefusedException("The profile table needs an updating nucleus. Start it with READONLY=NO.");
            }
            while (!kernel.forceLog()) {
                pause();
            }
            services.checkpoints().assignOwner(services.transactions(), CheckpointFile.etidOf(etid), owner);
            awaitLog(services.log().end());
            return true;
        });
    }

    /** Copies the oldest full PLOG or CLOG and marks it empty. False if none is full. */
    public boolean copyLog(DataSetRole role, Consumer<LogBlock> blocks) {
        LogDataSets logs = role == DataSetRole.CLOG
                ? kernel.accounts().clogs()
                : kernel.services().log().plogs();
        return operate(() -> logs.copyOldest(blocks));
    }

    /** Backs out the open transactions, except prepared ones, and writes everything. The site stays open. */
    @Override
    public void close() {
        locked(() -> {
            boolean wasActive = kernel.dispatcher().isActive();
            kernel.shutDown();
            if (wasActive) {
                database().release(true);
            }
            return true;
        });
    }

    Kernel kernel() {
        return kernel;
    }

    Branches branches() {
        return branches;
    }

    <T> T locked(Supplier<T> work) {
        enter();
        try {
            return work.get();
        } finally {
            leave();
        }
    }

    /** Takes the lock, which {@link #leave} gives back. */
    @SuppressWarnings("LockNotBeforeTry")
    void enter() {
        lock.lock();
        if (Thread.interrupted()) {
            interrupted.add(Thread.currentThread());
        }
    }

    void leave() {
        if (!interrupted.isEmpty() && lock.getHoldCount() == 1 && interrupted.remove(Thread.currentThread())) {
            Thread.currentThread().interrupt();
        }
        changed.signalAll();
        offerLogTurn();
        lock.unlock();
    }

    /** Runs work that is not a command. */
    <T> T operate(Supplier<T> work) {
        return locked(() -> {
            try {
                return kernel.dispatcher().guarded(work);
            } finally {
                kernel.accounts().timeAlone(kernel.accounts().takeTransfers());
            }
        });
    }

    /** Takes a call to its answer. The caller holds the lock. */
    void complete(Ticket first, BooleanSupplier mayWait) {
        Ticket ticket = first;
        Accounts accounts = kernel.accounts();
        long nanos = accounts.commandNanos();
        accounts.advanceTo(accounts.nowNanos() + nanos);
        Dispatcher.Progress progress;
        do {
            progress = kernel.dispatcher().advance(ticket.request());
            nanos += charge(ticket);
            if (progress == Dispatcher.Progress.WAITS_FOR_LOG_WRITE) {
                awaitLog(ticket.request().awaitedPosition());
                nanos += charge(ticket);
            } else if (progress == Dispatcher.Progress.WAITS_FOR_HOLD && !mayWait.getAsBoolean()) {
                ticket = ticket.with(kernel.dispatcher()
                        .receive(ticket.request().user(), ticket.request().call(), false));
            } else if (progress != Dispatcher.Progress.ANSWERED) {
                pause();
            }
        } while (progress != Dispatcher.Progress.ANSWERED);
        accounts.answered(
                ticket, nanos, kernel.dispatcher().knows(ticket.request().call().command()));
    }

    /** Returns when the log is safe up to this position, or the nucleus has stopped. The caller holds the lock. */
    void awaitLog(long position) {
        ProtectionLog log = kernel.services().log();
        if (lock.hasQueuedThreads()) {
            await(logTurn, GATHERING_MICROSECONDS);
        }
        if (log.synced() < position) {
            while (log.synced() < position && !kernel.forceLog()) {
                pause();
            }
            logTurn.signalAll();
        }
        log.confirm(log.synced());
    }

    /** When nobody else is ready to run, a gathering ET writes the log. */
    private void offerLogTurn() {
        if (!lock.hasQueuedThreads()) {
            logTurn.signal();
        }
    }

    private long charge(Ticket ticket) {
        List<Transfer> transfers = kernel.accounts().takeTransfers();
        if (transfers.isEmpty()) {
            return 0;
        }
        ticket.charge(transfers);
        return kernel.accounts().timeAlone(transfers);
    }

    private void pause() {
        offerLogTurn();
        await(changed, POLL_MICROSECONDS);
    }

    @SuppressWarnings("WaitNotInLoop") // every caller checks afterwards
    private void await(Condition condition, long microseconds) {
        try {
            condition.await(microseconds, TimeUnit.MICROSECONDS);
        } catch (InterruptedException deferred) {
            interrupted.add(Thread.currentThread());
        }
    }
}
