package dev.adasim.engine.nucleus;

import dev.adasim.engine.call.Call;
import dev.adasim.engine.command.Request;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.user.User;
import dev.adasim.error.RefusedException;
import java.util.function.BooleanSupplier;
import javax.transaction.xa.XAResource;

/** One user of a nucleus. It issues one call at a time, from any thread. */
public final class Session implements AutoCloseable {

    private final Nucleus nucleus;
    private final User user;
    private boolean busy;

    Session(Nucleus nucleus, User user) {
        this.nucleus = nucleus;
        this.user = user;
    }

    /** Runs a call, waiting for records that others hold, and returns it with its answer. */
    public Call call(Call call) {
        return run(call, true, () -> true);
    }

    /** Runs a call, which gets response 145 where it would wait for a held record. */
    public Call callWithoutWaiting(Call call) {
        return run(call, false, () -> false);
    }

    /**
     * Runs a call that waits for a held record only while it is still wanted, and then gets response 145. The question is
     * asked often and under the nucleus's lock, so its answer must come at once.
     */
    public Call callWhile(Call call, BooleanSupplier stillWanted) {
        return run(call, true, stillWanted);
    }

    /** Lets a transaction manager end this session's transactions. The nucleus needs DTP=RM. */
    public XAResource xaResource() {
        if (!nucleus.kernel().services().adarun().word(AdarunParameter.DTP).equals("RM")) {
            throw new RefusedException("The nucleus takes no part in global transactions. Start it with DTP=RM.");
        }
        return new ResourceManager(nucleus, user);
    }

    /** Whether closing now would back out updates. */
    public boolean hasOpenUpdates() {
        return nucleus.locked(() -> user.transaction().hasUpdates());
    }

    /** Backs out an open transaction and frees all that the user has. Issue ET or CL first to keep updates. */
    @Override
    public void close() {
        nucleus.locked(() -> nucleus.isActive()
                && nucleus.operate(() -> {
                    if (busy) {
                        throw stillRunning();
                    }
                    nucleus.branches().abandon(user);
                    nucleus.kernel().drop(user);
                    return true;
                }));
    }

    private Call run(Call call, boolean mayWait, BooleanSupplier stillWanted) {
        nucleus.enter();
        try {
            return answer(call, mayWait, stillWanted);
        } finally {
            nucleus.leave();
        }
    }

    private Call answer(Call call, boolean mayWait, BooleanSupplier stillWanted) {
        Request request = nucleus.kernel().dispatcher().receive(user, call, mayWait);
        if (busy) {
            call.refuse(stillRunning());
            return call;
        }
        busy = true;
        try {
            nucleus.complete(new Ticket(request), stillWanted);
            return call;
        } finally {
            busy = false;
        }
    }

    private ResponseException stillRunning() {
        return Response.CALL_STILL_RUNNING.because(
                "User " + user.name() + " is still in a call. Give each thread a session of its own.");
    }
}
