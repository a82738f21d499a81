package dev.adasim.engine.command;

import dev.adasim.ckd.text.CodePage;
import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.data.DataBlock;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.query.FileUsage;
import dev.adasim.engine.record.FieldValues;
import dev.adasim.engine.record.LargeValue;
import dev.adasim.engine.record.SystemStamp;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.schema.Field;
import dev.adasim.engine.space.FileOption;
import dev.adasim.engine.transaction.RecordId;
import dev.adasim.engine.transaction.Transaction;
import dev.adasim.engine.user.User;
import dev.adasim.engine.view.FileView;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** N1, N2, A1 and E1, with their old names A4 and E4. */
final class Updates implements CommandFamily {
    private final Services services;
    private final Reads reads;

    Updates(Services services, Reads reads) {
        this.services = services;
        this.reads = reads;
    }

    @Override
    public Map<String, Consumer<Request>> commands() {
        return Map.of(
                "N1",
                this::add,
                "N2",
                this::addAtIsn,
                "A1",
                this::update,
                "A4",
                this::update,
                "E1",
                this::delete,
                "E4",
                this::delete);
    }

    private void add(Request request) {
        FileView view = request.fileToUpdate();
        FieldValues values = filled(request, view, view.changes().newRecord(), true);
        long isn = view.changes()
                .isnFor(values, candidate -> services.holds().isHeld(request.recordId(view.number(), candidate)));
        request.hold(view.component(isn), isn);
        store(request, view.component(isn), isn, List.of(), values);
        request.call().isn(isn);
    }

    private void addAtIsn(Request request) {
        FileView view = request.fileToUpdate();
        long isn = request.call().isn();
        FieldValues values = filled(request, view, view.changes().newRecord(), true);
        view.changes().requireStorable(isn, values);
        AdabasFile file = view.component(isn);
        if (!view.changes().isForeign(isn)) {
            request.hold(file, isn);
        }
        if (file.storage().addresses().rabnOf(isn) != BlockStore.NO_RABN) {
            throw Response.INVALID_ISN.because(
                    Words.of("File %d already has ISN %,d. Choose another, or use N1.", view.number(), isn));
        }
        store(request, file, isn, List.of(), values);
    }

    private void update(Request request) {
        request.allowOptions(1, "HRX");
        request.allowOptions(2, "HL");
        Call call = request.call();
        FileView view = request.fileToUpdate();
        AdabasFile file = view.component(call.isn());
        boolean takesHold =
                call.option(1) == 'H' || call.option(2) == 'H' || request.user().hasExclusive(view.number());
        if (takesHold) {
            view.changes().requireNotForeign(call.isn());
            request.hold(file, call.isn());
        }
        StoredRecord record = view.changes().existing(call.isn());
        if (!takesHold && !services.holds().isExclusiveTo(request.user(), new RecordId(file.number(), call.isn()))) {
            throw Response.RECORD_NOT_HELD.because(
                    Words.of("ISN %,d is not in hold. Read it with L4 first, or give option H.", call.isn()));
        }
        FieldValues values = view.valuesOf(record);
        List<LargeValue> before = file.fdt().hasLargeObjects() ? values.large().all() : List.of();
        if (call.option(1) == 'X') {
            empty(view, values);
        }
        filled(request, view, values, false);
        view.changes().requireStorable(call.isn(), values);
        store(request, file, call.isn(), before, values);
    }

    /** Option X exchanges the record, so what the format does not name becomes empty. */
    private static void empty(FileView view, FieldValues values) {
        Fdt fdt = values.fdt();
        List<Field> own = fdt.elementaryFields().stream()
                .filter(field -> field.definition().system() == null && !fdt.isDeleted(field))
                .toList();
        view.permit().requireUpdate(own);
        own.forEach(values::clear);
        fdt.topLevelFields().stream()
                .filter(group -> group.isPeriodicGroup()
                        && group.elementaryFields().stream().noneMatch(fdt::isDeleted))
                .forEach(values::clear);
    }

    private void delete(Request request) {
        request.allowOptions(1, "R");
        Call call = request.call();
        if (call.file() == 0) {
            throw Response.FILE_NOT_AVAILABLE.because(6, "E1 names no file. Give the file number.");
        }
        FileView view = request.fileToUpdate();
        view.permit().requireDelete();
        if (call.isn() == 0) {
            view.changes().requireRefresh();
            refresh(request, view.anchor());
            return;
        }
        AdabasFile file = view.component(call.isn());
        view.changes().requireNotForeign(call.isn());
        request.hold(file, call.isn());
        StoredRecord record = view.changes().existing(call.isn());
        List<LargeValue> before =
                file.fdt().hasLargeObjects() ? view.valuesOf(record).large().all() : List.of();
        Transaction transaction = request.user().transaction();
        new LargeValueChanges(services.transactions(), transaction, file, before)
                .around(
                        file.codec().newValues(),
                        0,
                        () -> services.transactions().delete(transaction, file, call.isn()));
        updated(request.user());
    }

    private void refresh(Request request, AdabasFile file) {
        if (!file.settings().has(FileOption.PGMREFRESH) || request.call().hasCommandId()) {
            throw Response.REFRESH_REFUSED.because(
                    1,
                    "E1 with ISN 0 empties file " + file.number()
                            + ", which needs PGMREFRESH=YES and a blank command ID. To delete one record, give its ISN.");
        }
        if (request.user().isInTransaction()) {
            throw Response.REFRESH_REFUSED.because(2, "A file cannot be emptied inside a transaction. Issue ET first.");
        }
        boolean inUse = services.users()
                .rival(request.user(), file.number(), FileUsage.EXF)
                .isPresent();
        if (inUse
                || services.holds().anyHeldIn(file.number())
                || services.transactions().isBeingUpdated(file)) {
            throw Response.REFRESH_REFUSED.because(
                    3, "Another user is using file " + file.number() + ". Wait for its CL.");
        }
        services.transactions().refresh(file);
        request.whenLogged(() -> {});
    }

    private FieldValues filled(Request request, FileView view, FieldValues values, boolean isNew) {
        int used = reads.commandIdsOf(request.user()).formats().update(request.call(), view, values);
        request.call().recordLengths(0, used);
        if (!view.fdt().systemFields().isEmpty()) {
            stampOf(request.user()).applyTo(values, isNew);
        }
        return values;
    }

    /** A caller has no job, so its session's name stands for that too. */
    private SystemStamp stampOf(User user) {
        byte[] etid =
                ByteBuffer.allocate(Long.BYTES).putLong(user.profile().etid()).array();
        String openUser = CodePage.IBM037.decode(etid).replace('\0', ' ');
        return new SystemStamp(
                services.clock().instant(), user.name(), openUser, user.name().toUpperCase(Locale.ROOT));
    }

    private void store(Request request, AdabasFile file, long isn, List<LargeValue> before, FieldValues values) {
        Transaction transaction = request.user().transaction();
        if (file.fdt().hasLargeObjects()) {
            new LargeValueChanges(services.transactions(), transaction, file, before)
                    .around(values, request.call().decompressedLength(), () -> storeRecord(request, file, isn, values));
        } else {
            storeRecord(request, file, isn, values);
        }
        updated(request.user());
    }

    private void storeRecord(Request request, AdabasFile file, long isn, FieldValues values) {
        byte[] fields = file.codec().compress(values);
        services.transactions().store(request.user().transaction(), file, isn, fields);
        request.call()
                .recordLengths(
                        (long) DataBlock.RECORD_HEADER_BYTES + fields.length,
                        request.call().decompressedLength());
    }

    /** Each update of a user without transactions is final by itself. */
    private void updated(User user) {
        if (user.profile().type() == User.Type.EXCLUSIVE) {
            services.transactions().end(user.transaction());
        } else {
            services.holds().startTransactionTime(user);
        }
    }
}
