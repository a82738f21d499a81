package dev.adasim.engine.command.reading;

import dev.adasim.engine.call.Call;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.query.FormatBuffer;
import dev.adasim.engine.query.LobPosition;
import dev.adasim.engine.record.FieldValues;
import dev.adasim.engine.response.ResponseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formats, holds and returns the records of one call, in whatever order its command walks them. */
final class RecordDelivery {
    private final FileCall request;
    private final List<FormatBuffer> formats;

    /** A record that a walk has reached, with the place from which the walk goes on. */
    record Step<P>(StoredRecord record, P place) {}

    interface Walk<P> {
        /** Null at the end. */
        @Nullable
        Step<P> after(P place);
    }

    RecordDelivery(FileCall request) {
        this.request = request;
        formats = request.commandIds()
                .formats()
                .forRecords(request.call(), request.view().anchor());
        for (FormatBuffer format : formats) {
            request.view().permit().requireAccess(format.fields());
        }
    }

    /** Answers the call with the records after a place. Returns the place of the last, or null if there was none. */
    <P> @Nullable P deliver(P start, Walk<P> walk) {
        Answer answer = new Answer(request.call(), Answer.isMultifetch(request));
        Step<P> last = null;
        while (answer.wantsMore()) {
            Step<P> step = walk.after(last == null ? start : last.place());
            if (step == null || !add(step.record(), answer)) {
                break;
            }
            last = step;
        }
        if (last == null) {
            return null;
        }
        answer.finish(last.record().length());
        request.call().isn(last.record().isn());
        return last.place();
    }

    /** Whether the formats name anything at all. */
    boolean readsFields() {
        for (FormatBuffer format : formats) {
            if (!format.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Answers the call with one record, which the caller has waited for. */
    void deliver(StoredRecord record) {
        List<byte[]> parts = format(record);
        Answer.requireRoom(request.call(), parts);
        request.holdIfAsked(record.isn());
        Answer.give(request.call(), parts, record.length());
    }

    private boolean add(StoredRecord record, Answer answer) {
        try {
            request.awaitRecord(record.isn());
            List<byte[]> parts = format(record);
            if (!answer.fits(parts)) {
                return false;
            }
            request.holdIfAsked(record.isn());
            answer.add(parts, record.isn(), 0);
            return true;
        } catch (ResponseException refusal) {
            answer.addRefusal(refusal, record.isn());
            return false;
        }
    }

    private List<byte[]> format(StoredRecord record) {
        if (formats.size() == 1
                && !record.isSpanned()
                && !request.view().anchor().isCiphered()) {
            byte[] copied = formats.get(0).copyFrom(record.block(), record.fieldsOffset(), record.fieldsLength());
            if (copied != null) {
                return List.of(copied);
            }
        }
        return convert(request.view().valuesOf(record));
    }

    private List<byte[]> convert(FieldValues values) {
        Call call = request.call();
        LobPosition position = Formats.positionOf(call);
        List<byte[]> parts = new ArrayList<>();
        for (int index = 0; index < formats.size(); index++) {
            parts.add(formats.get(index)
                    .read(values, call.bufferSet(index).record().size(), position));
        }
        Formats.report(position, call);
        return parts;
    }
}
