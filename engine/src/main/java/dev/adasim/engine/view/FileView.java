package dev.adasim.engine.view;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.data.AddressConverter;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.record.FieldValues;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.security.Permit;
import dev.adasim.engine.space.Fcb;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The records of a file as one call sees them. {@link #index} and {@link #changes} give the other two sides. */
public final class FileView {
    private final Components components;
    private final Ownership ownership;
    private final Permit permit;
    private final String cipherCode;
    private final AdabasFile anchor;

    FileView(Components components, Ownership ownership, Permit permit, String cipherCode) {
        this.components = components;
        this.ownership = ownership;
        this.permit = permit;
        this.cipherCode = cipherCode;
        this.anchor = components.all().get(0).withCipherCode(cipherCode);
    }

    /** The file that the call names, whose definitions hold for all components. */
    public AdabasFile anchor() {
        return anchor;
    }

    /** The physical file in which an ISN lies, or would lie. */
    public AdabasFile component(long isn) {
        return components.of(isn).withCipherCode(cipherCode);
    }

    /** In the order of their ISNs; just the anchor unless the file is expanded. */
    public List<AdabasFile> components() {
        return components.all();
    }

    public boolean isExpanded() {
        return components instanceof ExpandedFile;
    }

    public int number() {
        return anchor().number();
    }

    public Fdt fdt() {
        return anchor().fdt();
    }

    public Ownership ownership() {
        return ownership;
    }

    public Permit permit() {
        return permit;
    }

    public IndexView index() {
        return new IndexView(this);
    }

    public ChangeRules changes() {
        return new ChangeRules(this, components);
    }

    public long topIsn() {
        return components().stream()
                .mapToLong(file -> file.fcb().get(Fcb.Counter.TOP_ISN))
                .max()
                .orElseThrow();
    }

    public FieldValues valuesOf(StoredRecord record) {
        return component(record.isn()).decompress(record);
    }

    /** Whether a sequence of records includes this one. */
    public boolean shows(StoredRecord record) {
        return !isForeign(record) && !isBarred(record);
    }

    /** Null if there is no such record, or none that this call may see. */
    public @Nullable StoredRecord find(long isn) {
        StoredRecord record = stored(isn);
        return record != null && shows(record) ? record : null;
    }

    /** The record that a call asks for by its ISN: response 113 if it is not there or another owner's, 203 if it is barred. */
    public StoredRecord get(long isn) {
        StoredRecord record = stored(isn);
        if (record == null || isForeign(record)) {
            throw noRecord(isn);
        }
        if (isBarred(record)) {
            throw Response.RECORD_BARRED.because(Words.of(
                    "The password may not read ISN %,d of file %d. Give another, or widen its limits with ADASCR SBYVALUE.",
                    isn, number()));
        }
        return record;
    }

    /** Whether the ISN has a record that security by value keeps from this call. */
    public boolean isBarred(long isn) {
        StoredRecord record = permit.hidesRecords() ? stored(isn) : null;
        return record != null && isBarred(record);
    }

    /** Refuses as {@link #get} does, but only a record that is there. A call must neither wait for it nor hold it. */
    public void requireNotHidden(long isn) {
        if (!ownership.equals(Ownership.SHARED) || permit.hidesRecords()) {
            ownership.requireOwnerId(Response.INVALID_ISN);
            if (stored(isn) != null) {
                get(isn);
            }
        }
    }

    /** The first record at or above an ISN, and not above the highest. */
    public @Nullable StoredRecord atOrAbove(long start, long highest) {
        for (AdabasFile file : components().subList(placeOf(start), components().size())) {
            AddressConverter addresses = file.storage().addresses();
            for (long isn = addresses.atOrAbove(start);
                    isn != AddressConverter.NO_ISN && isn <= highest;
                    isn = addresses.atOrAbove(isn + 1)) {
                StoredRecord record = find(isn);
                if (record != null) {
                    return record;
                }
            }
        }
        return null;
    }

    public @Nullable StoredRecord atOrBelow(long start) {
        for (int place = placeOf(start); place >= 0; place--) {
            AddressConverter addresses = components().get(place).storage().addresses();
            for (long isn = addresses.atOrBelow(start);
                    isn != AddressConverter.NO_ISN;
                    isn = addresses.atOrBelow(isn - 1)) {
                StoredRecord record = find(isn);
                if (record != null) {
                    return record;
                }
            }
        }
        return null;
    }

    /** In physical order, component by component. */
    public void forEach(Consumer<StoredRecord> visitor) {
        for (AdabasFile file : components()) {
            file.storage().forEach(record -> {
                if (shows(record)) {
                    visitor.accept(record);
                }
            });
        }
    }

    @Nullable
    StoredRecord stored(long isn) {
        return components.of(isn).storage().find(isn);
    }

    ResponseException noRecord(long isn) {
        return Response.INVALID_ISN.because(Words.of("File %d has no record with ISN %,d.", number(), isn));
    }

    private int placeOf(long isn) {
        return components().indexOf(components.of(isn));
    }

    private boolean isForeign(StoredRecord record) {
        return !ownership.isSuperuser() && !ownership.owns(record);
    }

    private boolean isBarred(StoredRecord record) {
        return permit.hidesRecords() && !permit.mayRead(valuesOf(record));
    }
}
