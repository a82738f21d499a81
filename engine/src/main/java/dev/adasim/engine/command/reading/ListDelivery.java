package dev.adasim.engine.command.reading;

import static java.util.Objects.requireNonNull;

import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.response.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roaringbitmap.RoaringBitmap;

/** Answers a search with as many ISNs as its ISN buffer holds, and keeps the list, or its overflow, in WORK part 3. */
final class ListDelivery {
    private static final List<String> NOT_READING = List.of("S5", "S8", "S9");

    private final FileCall request;
    private final Call call;
    private final CommandIds commandIds;
    private final IsnListArea part3;
    private final boolean saving;
    private final int room;

    ListDelivery(FileCall request, IsnListArea part3) {
        this.request = request;
        this.part3 = part3;
        call = request.call();
        commandIds = request.commandIds();
        saving = hasOption('H');
        room = call.isnBuffer().size() / Integer.BYTES;
        if (saving) {
            request.requireCommandId("to save its list under");
        }
    }

    static int[] aboveLowerLimit(RoaringBitmap isns, Call call) {
        long limit = call.isnLowerLimit();
        int[] all = isns.toArray();
        return limit <= 0
                ? all
                : IntStream.of(all)
                        .filter(isn -> Integer.toUnsignedLong(isn) > limit)
                        .toArray();
    }

    /** Answers from the list under the command ID, if there is one and option I does not drop it. */
    boolean continueList() {
        ResultList list = commandIds.list(call.commandId());
        if (list == null || hasOption('I')) {
            return false;
        }
        list.requireFile(call, call.commandId(), 7);
        int from = list.saved() ? list.indexAfter(call.isnLowerLimit()) : list.delivered();
        int left = list.isns().size() - from;
        if (left == 0 && call.isnLowerLimit() != 0) {
            throw Response.END_OF_FILE.because("the list under " + CommandIds.describe(call.commandId())
                    + " has no ISN after " + call.isnLowerLimit());
        }
        long first = left == 0 ? 0 : list.isns().get(from);
        int[] isns = list.isns().read(from, from + Math.min(room, left));
        boolean barred = takeFirstRecord(first);
        list.deliveredUpTo(from + isns.length).keepUnder(call.commandId(), commandIds);
        answer(first, isns.length, isns);
        warnIf(barred);
        return true;
    }

    /** A list too long for the sort area comes in ISN order, with response 1. */
    void deliverSorted(int[] isns, IsnSort sort, Adarun adarun) {
        long sortBytes = adarun.number(AdarunParameter.LS);
        long neededBytes = (long) isns.length * sort.bytesPerIsn();
        if (neededBytes <= sortBytes) {
            deliver(sort.sorted(isns), sort.isAscendingIsns());
            return;
        }
        deliver(isns, true);
        throw Response.WARNING.because(
                3,
                Words.of(
                        "the %,d ISNs were left in ISN order: sorting them takes %,d bytes, and LS is %,d; raise LS",
                        isns.length, neededBytes, sortBytes));
    }

    /** Takes unsigned ISNs. */
    void deliver(int[] isns, boolean ascending) {
        int delivered = Math.min(room, isns.length);
        boolean keepsOverflow = call.hasCommandId()
                && delivered < isns.length
                && !call.command().equals("S8");
        boolean keeps = saving || keepsOverflow;
        int firstKept = saving ? 0 : delivered;
        if (keeps) {
            ResultList replaced = commandIds.list(call.commandId());
            commandIds.requireRoom(call.commandId());
            part3.requireRoom(
                    isns.length - firstKept,
                    replaced == null ? 0 : replaced.isns().blocks());
        }
        long first = isns.length == 0 ? 0 : Integer.toUnsignedLong(isns[0]);
        boolean barred = takeFirstRecord(first);
        commandIds.releaseList(call.commandId());
        if (keeps) {
            IsnListArea.Stored stored = part3.write(Arrays.copyOfRange(isns, firstKept, isns.length));
            commandIds.keep(
                    call.commandId(), new ResultList(call.file(), stored, saving, ascending, delivered - firstKept));
        }
        answer(first, isns.length, Arrays.copyOf(isns, delivered));
        warnIf(barred);
    }

    /** S1, S2 and S4 read the first record if they have a format buffer, and S4 holds it. True if it is barred. */
    private boolean takeFirstRecord(long isn) {
        boolean sent = Formats.areSent(call) && !NOT_READING.contains(call.command());
        RecordDelivery delivery = sent ? new RecordDelivery(request) : null;
        boolean reads = delivery != null && delivery.readsFields();
        if (isn == 0 || (!reads && !Reading.holds(call))) {
            return false;
        }
        if (request.view().isBarred(isn)) {
            return true;
        }
        request.view().requireNotHidden(isn);
        request.awaitRecord(isn);
        if (reads) {
            StoredRecord record = request.view().find(isn);
            if (record == null) {
                throw Response.INVALID_ISN.because("the record with ISN " + isn
                        + " has been deleted since the search; go on without a format buffer");
            }
            requireNonNull(delivery).deliver(record);
        } else {
            request.holdIfAsked(isn);
        }
        return false;
    }

    private static void warnIf(boolean barred) {
        if (barred) {
            throw Response.WARNING.because(
                    2, "the password may not read the first record found; L1 with option N reads those that it may");
        }
    }

    private void answer(long first, long quantity, int[] isns) {
        byte[] bytes = new byte[isns.length * Integer.BYTES];
        for (int index = 0; index < isns.length; index++) {
            Bytes.put(bytes, index * Integer.BYTES, Integer.BYTES, Integer.toUnsignedLong(isns[index]));
        }
        call.isn(first).isnQuantity(quantity).isnBuffer().receive(bytes);
    }

    private boolean hasOption(char letter) {
        return call.option(1) == letter || call.option(2) == letter;
    }
}
