package dev.adasim.engine.command.reading;

import dev.adasim.engine.architecture.Architecture;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.query.Dialect;
import dev.adasim.engine.query.FormatBuffer;
import dev.adasim.engine.query.LobPosition;
import dev.adasim.engine.query.ValueFormat;
import dev.adasim.engine.record.FieldValues;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.view.FileView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One user's formats. A call that sends no format buffer gets the one last sent under its format ID: Additions 5 if
 * that starts with the bits 10 (this user's) or 11 (all users'), else the command ID.
 */
public final class Formats {
    private final CompiledBuffers buffers;
    private final Dialect dialect;
    private final Map<Long, Named> own = new RecentlyUsed<>();
    private final Map<Long, Named> global;

    private @Nullable Compiled latest;

    record Named(int file, boolean forValues, List<String> texts) {}

    /** The one format buffer of a call. A program mostly sends the same one again. */
    private record Compiled(AdabasFile file, Architecture architecture, Named named, List<FormatBuffer> formats) {
        boolean serves(Call call, AdabasFile wanted) {
            return call.bufferSetCount() == 1
                    && call.formatBuffer().equals(named.texts().get(0))
                    && wanted.equals(file)
                    && call.architecture().equals(architecture);
        }
    }

    Formats(CompiledBuffers buffers, Map<Long, Named> global, Dialect dialect) {
        this.buffers = buffers;
        this.global = global;
        this.dialect = dialect;
    }

    /** What the user chose at OP, on the machine that this call comes from. */
    Dialect dialectOf(Call call) {
        return dialect.on(call.architecture());
    }

    /** Option L of L1, L4 and A1 keeps the place in an LB value in the ISN lower limit. */
    static LobPosition positionOf(Call call) {
        return call.option(2) == 'L' ? LobPosition.at(call.isnLowerLimit()) : LobPosition.start();
    }

    static void report(LobPosition position, Call call) {
        if (position.isTracked()) {
            call.isnLowerLimit(position.offset());
        }
    }

    /** Sets the values that the call's record buffers hold, and returns how many of their bytes that took. */
    public int update(Call call, FileView view, FieldValues values) {
        List<byte[]> recordBuffers = new ArrayList<>(1);
        call.bufferSets().forEach(set -> recordBuffers.add(set.record().sent()));
        List<FormatBuffer> formats = forRecords(call, view.anchor());
        formats.forEach(format -> view.permit().requireUpdate(format.fields()));
        LobPosition position = positionOf(call);
        int used = FormatBuffer.update(formats, recordBuffers, values, position);
        report(position, call);
        return used;
    }

    /** One format for each of the call's buffer sets. */
    List<FormatBuffer> forRecords(Call call, AdabasFile file) {
        if (latest != null && latest.serves(call, file)) {
            remember(call, latest.named());
            return latest.formats();
        }
        List<String> texts = texts(call, false);
        List<FormatBuffer> formats = new ArrayList<>();
        for (String text : texts) {
            FormatBuffer format = buffers.format(file, isBlank(text) ? "." : text, dialectOf(call));
            if (format.selects() && texts.size() > 1) {
                throw Response.FORMAT_NOT_USABLE.because(
                        7, "a format buffer with a selection must be the call's only one");
            }
            formats.add(format);
        }
        Named named = new Named(call.file(), false, texts);
        remember(call, named);
        latest = texts.size() == 1 ? new Compiled(file, call.architecture(), named, formats) : null;
        return formats;
    }

    ValueFormat forValues(Call call, AdabasFile file) {
        List<String> texts = texts(call, true);
        if (texts.size() > 1) {
            throw Response.FORMAT_NOT_USABLE.because(5, "L9 takes one format buffer");
        }
        ValueFormat format = buffers.valueFormat(file, texts.get(0), dialectOf(call));
        remember(call, new Named(call.file(), true, texts));
        return format;
    }

    static boolean areSent(Call call) {
        for (int index = 0; index < call.bufferSetCount(); index++) {
            if (!isBlank(call.bufferSet(index).format())) {
                return true;
            }
        }
        return false;
    }

    void release(int commandId) {
        own.remove(Integer.toUnsignedLong(commandId));
    }

    void releaseAll() {
        own.clear();
    }

    void releaseGlobal(Call call) {
        global.remove(call.formatId());
    }

    void releaseAllGlobal() {
        global.clear();
    }

    private List<String> texts(Call call, boolean forValues) {
        if (areSent(call)) {
            List<String> sent = new ArrayList<>(1);
            call.bufferSets().forEach(set -> sent.add(set.format()));
            return sent;
        }
        Named named = tableOf(call).get(idOf(call));
        if (named == null) {
            throw Response.FORMAT_NOT_USABLE.because(
                    9, call.command() + " needs a format buffer; a lone period names no field");
        }
        if (named.file() != call.file()) {
            throw Response.COMMAND_ID_MISUSED.because(
                    7, "the format under this ID is for file " + named.file() + "; send a format buffer");
        }
        if (named.forValues() != forValues) {
            throw Response.COMMAND_ID_MISUSED.because(
                    forValues ? 4 : 5, "L9 shares no format with other commands; send a format buffer");
        }
        if (named.texts().size() != call.bufferSets().size()) {
            throw Response.FORMAT_NOT_USABLE.because(
                    8, "the format under this ID needs " + named.texts().size() + " record buffers");
        }
        return named.texts();
    }

    private void remember(Call call, Named named) {
        if (call.hasCommandId() || call.formatId() < 0) {
            tableOf(call).put(idOf(call), named);
        }
    }

    private Map<Long, Named> tableOf(Call call) {
        return isGlobal(call) ? global : own;
    }

    private static long idOf(Call call) {
        long additions5 = call.formatId();
        return isGlobal(call)
                ? additions5
                : Integer.toUnsignedLong(additions5 < 0 ? (int) additions5 : call.commandId());
    }

    private static boolean isGlobal(Call call) {
        return call.formatId() >>> (Long.SIZE - 2) == 0b11;
    }

    private static boolean isBlank(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) > ' ') {
                return false;
            }
        }
        return true;
    }
}
