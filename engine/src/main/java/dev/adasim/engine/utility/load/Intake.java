package dev.adasim.engine.utility.load;

import dev.adasim.engine.block.BlockStore;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.data.AdamArea;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.database.LargeObjects;
import dev.adasim.engine.database.RecordPlacer;
import dev.adasim.engine.record.FieldValues;
import dev.adasim.engine.record.LargeValue;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import dev.adasim.engine.schema.Descriptor;
import dev.adasim.engine.space.FileFeatures;
import dev.adasim.engine.space.FileSettings;
import dev.adasim.engine.utility.bulk.DataLoader;
import dev.adasim.engine.utility.compress.CompressedFile;
import dev.adasim.engine.utility.compress.CompressedRecord;
import dev.adasim.engine.utility.files.LoadedFiles;
import dev.adasim.error.BadInputException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Works out what a file makes of each input record: its ISN, its fields and its ADAM home. */
final class Intake {
    private final AdabasFile file;
    private final Optional<AdamArea> adam;
    private final int adamKey;
    private final long highestIsn;

    Intake(AdabasFile file) {
        this.file = file;
        this.adam = AdamArea.of(file.fcb());
        this.adamKey = adam.flatMap(
                        area -> file.fdt().descriptor(area.settings().descriptor()))
                .map(Descriptor::ordinal)
                .orElse(-1);
        this.highestIsn = file.settings()
                .features()
                .expansion()
                .map(FileFeatures.Expansion::maxIsn)
                .orElse(Long.MAX_VALUE);
    }

    /** Takes a record, and names it in a refusal. */
    static void naming(CompressedRecord record, Runnable step) {
        try {
            step.run();
        } catch (ResponseException refused) {
            throw refused.response()
                    .because(refused.subcode(), "record " + record.number() + ": " + refused.getMessage());
        }
    }

    /** The ISN that the record brings, which must be free. */
    long ownIsnOf(CompressedRecord record) {
        long isn = checked(record.isn());
        if (file.storage().addresses().rabnOf(isn) != BlockStore.NO_RABN) {
            throw Response.INVALID_ISN.because(Words.of(
                    "An earlier record has its ISN %,d too. Give each record its own ISN, or load without USERISN.",
                    isn));
        }
        return isn;
    }

    /** Refuses an ISN outside the file's range. */
    long checked(long isn) {
        FileSettings settings = file.settings();
        if (isn < settings.minIsn()) {
            throw Response.INVALID_ISN.because(
                    Words.of("Its ISN %,d is below MINISN=%d. Lower MINISN.", isn, settings.minIsn()));
        }
        if (isn > highestIsn) {
            throw Response.NO_MORE_ISNS.because(Words.of(
                    "Its ISN %,d is above MAXISN=%d of this component. Load it into another component.",
                    isn, highestIsn));
        }

        return isn;
    }

    /** As Data Storage is to hold them. Long LB values go to the LOB file on the way. */
    byte[] fieldsOf(CompressedRecord record) {
        byte[] fields = record.fields();
        if (!file.fdt().hasLargeObjects()) {
            return fields;
        }
        FieldValues values = file.codec().decompress(fields);
        if (values.large().all().isEmpty()) {
            return fields;
        }
        values.large().replaceAll(value -> write(record.largeObjects(), value.length()));
        // References have one length. A record from before a NEWFIELD must not gain the new fields, which it has no
        // descriptor values for.
        return Arrays.copyOf(file.codec().compress(values), fields.length);
    }

    /** Stores the FCB of the LOB file, if there is one. */
    static void saveLobFile(Database database, AdabasFile base) {
        database.file(base.settings().features().lobPartner())
                .ifPresent(lobFile -> database.addFile(lobFile.fcb(), lobFile.fdt()));
    }

    private LargeValue write(InputStream value, long length) {
        LargeObjects lobs = file.lobs();
        RecordPlacer placer = new RecordPlacer(lobs.file());
        long firstIsn = lobs.write(value, length, isn -> false, (isn, piece) -> {
            placer.add(isn, piece);
            DataLoader.writeIfMany(file.space().pool());
        });
        return new LargeValue.Stored(firstIsn, length);
    }

    /** Taken from the descriptor values, which are never ciphered. */
    long homeOf(CompressedRecord record, long isn) {
        if (adam.isEmpty()) {
            return BlockStore.NO_RABN;
        }
        if (adam.get().settings().isByIsn()) {
            return adam.get().homeOf(isn);
        }
        List<byte[]> keys = new ArrayList<>();
        record.forEachValue((descriptor, bytes, offset, length) -> {
            if (descriptor == adamKey) {
                keys.add(Arrays.copyOfRange(bytes, offset, offset + length));
            }
        });
        return keys.isEmpty() ? BlockStore.NO_RABN : adam.get().homeOf(keys.get(0));
    }

    /** Applies LOWNERID and ETID. */
    static CompressedFile owned(Database database, CompressedFile input, int ownerLength, Optional<String> etid) {
        if (ownerLength == 0 && etid.isPresent()) {
            throw new BadInputException(
                    "ETID is given, but the file is not multiclient. Load it with LOWNERID, or leave ETID out.");
        }
        return input.ownedBy(ownerLength, etid.map(user -> LoadedFiles.ownerOf(database, user)));
    }
}
