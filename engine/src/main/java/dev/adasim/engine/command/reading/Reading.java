package dev.adasim.engine.command.reading;

import dev.adasim.engine.call.Call;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.log.WorkPart;
import dev.adasim.engine.query.Dialect;
import java.util.Map;
import java.util.Set;

/** The reading side of one nucleus: hands each call to its command family. */
public final class Reading {
    public static final Set<String> COMMANDS =
            Set.of("L1", "L2", "L3", "L4", "L5", "L6", "L9", "LF", "S1", "S2", "S4", "S5", "S8", "S9", "RC");

    private final Adarun adarun;
    private final IsnListArea part2;
    private final IsnListArea part3;
    private final CompiledBuffers buffers = new CompiledBuffers();
    private final Map<Long, Formats.Named> globalFormats = new RecentlyUsed<>();

    public Reading(Adarun adarun, WorkPart part2, WorkPart part3) {
        this.adarun = adarun;
        this.part2 = new IsnListArea(part2, 2);
        this.part3 = new IsnListArea(part3, 3);
    }

    /** Whether the command holds what it reads. */
    public static boolean holds(Call call) {
        return switch (call.command()) {
            case "L4", "L5", "L6", "S4" -> true;
            default -> false;
        };
    }

    /** The empty tables of a new user. */
    public CommandIds newCommandIds(long mostActive, Dialect dialect) {
        return new CommandIds(mostActive, new Formats(buffers, globalFormats, dialect));
    }

    public void execute(Call call, Caller caller) {
        if (call.command().equals("RC")) {
            caller.commandIds().release(call);
            return;
        }
        FileCall request = new FileCall(call, caller, caller.file());
        if (call.commandId() == Call.GENERATE_COMMAND_ID) {
            call.commandId(caller.commandIds().generate());
        }
        switch (call.command()) {
            case "L1", "L4" -> ReadByIsn.execute(request);
            case "L2", "L5" -> ReadPhysical.execute(request);
            case "L3", "L6" -> ReadLogical.execute(request, buffers);
            case "L9" -> ReadValues.execute(request, buffers);
            case "LF" -> ReadFdt.execute(request);
            case "S1", "S2", "S4" -> new Find(request, adarun, part2, part3).execute(buffers);
            case "S5" -> new FindCoupled(request, part3).execute();
            case "S8" -> new ProcessLists(request, adarun, part3).combine();
            case "S9" -> new ProcessLists(request, adarun, part3).sort();
            default -> throw new IllegalArgumentException(call.command() + " is not a reading command");
        }
    }
}
