package dev.adasim.engine.command;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.query.FileUsage;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.transaction.RecordId;
import dev.adasim.engine.user.HoldQueue;
import dev.adasim.engine.user.User;
import dev.adasim.engine.view.Credentials;
import dev.adasim.engine.view.FileView;
import dev.adasim.engine.view.Views;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of one user, from its arrival to its answer. */
public final class Request {

    private final Services services;
    private final Views views;
    private final User user;
    private final Call call;
    private final boolean mayWait;
    private final List<Runnable> undo = new ArrayList<>();
    private @Nullable Runnable afterLogWrite;
    private long awaitedPosition;

    Request(Services services, Views views, User user, Call call, boolean mayWait) {
        this.views = views;
        this.services = services;
        this.user = user;
        this.call = call;
        this.mayWait = mayWait;
    }

    public Call call() {
        return call;
    }

    public User user() {
        return user;
    }

    /** The log position that has to be written before the command can end. */
    public long awaitedPosition() {
        return awaitedPosition;
    }

    /** The file that the call names. */
    FileView fileToRead() {
        return fileToRead(call.file());
    }

    FileView fileToRead(int number) {
        FileView view = use(number, FileUsage.ACC);
        view.permit().requireAccess(List.of());
        return view;
    }

    /** The file that the call names, for a command that holds what it reads. */
    FileView fileToHold() {
        requireUpdatingNucleus();
        FileView view = use(call.file(), FileUsage.UPD);
        view.permit().requireAccess(List.of());
        return view;
    }

    /** The file that the call names, for a command that changes it. */
    FileView fileToUpdate() {
        requireUpdatingNucleus();
        FileView view = use(call.file(), FileUsage.UPD);
        view.permit().requireUpdate(List.of());
        return view;
    }

    void requireUpdatingNucleus() {
        if (services.adarun().isYes(AdarunParameter.READONLY)) {
            throw Response.INVALID_COMMAND.because(
                    3, call.command() + " needs an updating nucleus. Start it with READONLY=NO.");
        }
    }

    /** Refuses an option that is neither blank nor one of these letters. */
    void allowOptions(int number, String letters) {
        char given = call.option(number);
        if (given != ' ' && letters.indexOf(given) < 0) {
            throw Response.INVALID_OPTION.because(
                    1,
                    Words.of(
                            "%s has no option %d '%c'. Leave it blank%s.",
                            call.command(), number, given, letters.isEmpty() ? "" : " or use one of " + letters));
        }
    }

    /**
     * Puts a record in hold; the hold goes again if the command fails. If another user has it, the command waits and
     * runs again from its start, unless option 1 asks for response 145.
     */
    void hold(AdabasFile file, long isn) {
        hold(file, isn, HoldMode.EXCLUSIVE);
    }

    void hold(AdabasFile file, long isn, HoldMode mode) {
        RecordId record = new RecordId(file.number(), isn);
        awaitFree(record, mode);
        if (mode == HoldMode.COMMAND || user.hasExclusive(file.anchorNumber())) {
            return;
        }
        int sequence = mode == HoldMode.SEQUENCE ? call.commandId() : HoldQueue.WHOLE_TRANSACTION;
        onFailure(
                mode == HoldMode.EXCLUSIVE
                        ? services.holds().hold(user, record)
                        : services.holds().share(user, record, sequence));
    }

    /** Waits, or answers 145, as {@link #hold} does, but takes no hold. */
    void awaitFree(RecordId record, HoldMode mode) {
        services.holds()
                .awaitFree(
                        user,
                        record,
                        mode != HoldMode.EXCLUSIVE,
                        mayWait && call.option(1) != 'R' && call.option(1) != 'O');
    }

    void onFailure(Runnable step) {
        undo.add(step);
    }

    /** Lets the command end, with this last step, only when the log is safe up to its present end. */
    void whenLogged(Runnable lastStep) {
        undo.clear();
        awaitedPosition = services.log().end();
        afterLogWrite = lastStep;
    }

    @Nullable
    Runnable afterLogWrite() {
        return afterLogWrite;
    }

    void undo() {
        while (!undo.isEmpty()) {
            undo.remove(undo.size() - 1).run();
        }
    }

    /** A loaded file that users may name. */
    AdabasFile loaded(int number) {
        Database database = services.database();
        if (call.command().equals("LF")
                && number > 0
                && number <= database.settings().maxFiles()
                && database.file(number).isEmpty()) {
            throw Response.FILE_NOT_AVAILABLE.because(
                    11, "File " + number + " is not loaded. Load it with ADALOD, or name another.");
        }
        return views.userFile(number);
    }

    /** The hold queue knows a record of an expanded file by its component. */
    RecordId recordId(int file, long isn) {
        return new RecordId(views.componentNumber(file, isn), isn);
    }

    private FileView use(int number, FileUsage usage) {
        AdabasFile file = loaded(number);
        if (!user.lists(number, usage)) {
            onFailure(services.users().use(user, number, usage));
        }
        return views.open(file, new Credentials(user.owner(), call.password(), call.cipherCode()));
    }
}
