package dev.adasim.engine.command;

import dev.adasim.engine.call.Call;
import dev.adasim.engine.command.reading.Caller;
import dev.adasim.engine.command.reading.CommandIds;
import dev.adasim.engine.command.reading.Reading;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.transaction.RecordId;
import dev.adasim.engine.user.User;
import dev.adasim.engine.view.FileView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gives the reading and searching commands their user's files, holds and command IDs. */
final class Reads implements CommandFamily {
    private final Reading reading;
    private final SequenceHolds sequenceHolds;
    private final Map<User, CommandIds> commandIds = new HashMap<>();

    private record RequestCaller(Request request, CommandIds commandIds, HoldMode mode, List<RecordId> heldForSequence)
            implements Caller {
        @Override
        public FileView otherFile(int number) {
            return request.fileToRead(number);
        }

        @Override
        public FileView file() {
            return Reading.holds(request.call()) ? request.fileToHold() : request.fileToRead();
        }

        @Override
        public void awaitFree(AdabasFile file, long isn) {
            request.awaitFree(new RecordId(file.number(), isn), mode);
        }

        @Override
        public void hold(AdabasFile file, long isn) {
            request.hold(file, isn, mode);
            if (mode == HoldMode.SEQUENCE) {
                heldForSequence.add(new RecordId(file.number(), isn));
            }
        }
    }

    Reads(Services services) {
        reading = new Reading(
                services.adarun(), services.work().part2(), services.work().part3());
        sequenceHolds = new SequenceHolds(services.holds());
        services.users().onUserEnd(this::release);
    }

    @Override
    public Map<String, Consumer<Request>> commands() {
        return Reading.COMMANDS.stream().collect(Collectors.toMap(code -> code, code -> this::execute));
    }

    CommandIds commandIdsOf(User user) {
        CommandIds own = commandIds.get(user);
        if (own == null) {
            own = reading.newCommandIds(user.profile().mostCommandIds(), user.dialect());
            commandIds.put(user, own);
        }
        return own;
    }

    private void execute(Request request) {
        Call call = request.call();
        User user = request.user();
        HoldMode mode = Reading.holds(call) ? HoldMode.of(request) : HoldMode.EXCLUSIVE;
        List<RecordId> held = new ArrayList<>();
        try {
            reading.execute(call, new RequestCaller(request, commandIdsOf(user), mode, held));
        } catch (ResponseException refusal) {
            if (refusal.response() == Response.END_OF_FILE) {
                sequenceHolds.advance(user, call.commandId(), List.of());
            }
            throw refusal;
        }
        if (call.command().equals("RC") && !call.hasCommandId()) {
            sequenceHolds.endAll(user);
        } else {
            sequenceHolds.advance(user, call.commandId(), held);
        }
    }

    private void release(User user) {
        sequenceHolds.endAll(user);
        CommandIds ended = commandIds.remove(user);
        if (ended != null) {
            ended.releaseAll();
        }
    }
}
