package dev.adasim.engine.command.reading;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.command.reading.RecordDelivery.Step;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.view.FileView;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** L1 and L4: a record by its ISN, the next in ISN order, or the next of an ISN list. */
final class ReadByIsn {
    private final FileCall request;
    private final Call call;
    private final FileView view;

    private ReadByIsn(FileCall request) {
        this.request = request;
        this.call = request.call();
        this.view = request.view();
    }

    static void execute(FileCall request) {
        char option = request.option(2, "IJKNFL");
        if (Answer.isMultifetch(request) && (option == ' ' || option == 'F' || option == 'L')) {
            throw Response.INVALID_COMMAND.because(15, "multifetch needs a sequence; give option 2 I, J, K or N");
        }
        ReadByIsn read = new ReadByIsn(request);
        switch (option) {
            case 'F' -> request.call().isn(read.firstUnusedIsn());
            case 'N' -> read.nextOfList();
            case 'I' -> read.upwards(Long.MAX_VALUE);
            case 'K' -> read.upwards(request.call().isnQuantity());
            case 'J' -> read.inIsnOrder(-1, request.view()::atOrBelow);
            default -> read.exactly();
        }
    }

    private long firstUnusedIsn() {
        if (view.isExpanded()) {
            throw Response.INVALID_COMMAND.because(
                    12, "an expanded file has no one first unused ISN; let N1 choose it");
        }
        return view.anchor().isns().firstUnused();
    }

    private void exactly() {
        RecordDelivery delivery = new RecordDelivery(request);
        view.requireNotHidden(call.isn());
        request.awaitRecord(call.isn());
        delivery.deliver(view.get(call.isn()));
    }

    private void upwards(long highest) {
        inIsnOrder(1, from -> view.atOrAbove(from, highest));
    }

    private void inIsnOrder(int direction, LongFunction<@Nullable StoredRecord> nearest) {
        view.ownership().requireOwnerId(Response.END_OF_FILE);
        RecordDelivery.Walk<Long> walk = from -> {
            StoredRecord record = nearest.apply(from);
            return record == null ? null : new Step<>(record, record.isn() + direction);
        };
        if (new RecordDelivery(request).deliver(call.isn(), walk) == null) {
            throw Response.END_OF_FILE.because(
                    Words.of("file %d has no further record from ISN %d on", call.file(), call.isn()));
        }
    }

    /** A record deleted since the search is passed over. */
    private void nextOfList() {
        request.requireCommandId("that names an ISN list");
        RecordDelivery delivery = new RecordDelivery(request);
        ResultList list = request.commandIds().list(call.commandId());
        if (list != null) {
            list.requireFile(call, call.commandId(), 7);
            Integer delivered = delivery.deliver(list.delivered(), index -> firstPresent(list, index));
            list.deliveredUpTo(delivered == null ? list.isns().size() : delivered)
                    .keepUnder(call.commandId(), request.commandIds());
            if (delivered != null) {
                return;
            }
        }
        throw Response.END_OF_FILE.because("no ISN is left under " + CommandIds.describe(call.commandId()));
    }

    private @Nullable Step<Integer> firstPresent(ResultList list, int from) {
        for (int index = from; index < list.isns().size(); index++) {
            StoredRecord record = view.find(list.isns().get(index));
            if (record != null) {
                return new Step<>(record, index + 1);
            }
        }
        return null;
    }
}
