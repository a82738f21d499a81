package dev.adasim.engine.transaction;

import dev.adasim.engine.data.Placement;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.CouplingLists;
import dev.adasim.engine.index.Posting;
import dev.adasim.engine.log.LogRecord;
import dev.adasim.engine.schema.Descriptor;
import dev.adasim.engine.space.Allocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes changes to records as protection records. */
final class Changes {
    private Changes() {}

    static LogRecord.@Nullable Image imageOf(AdabasFile file, long isn) {
        StoredRecord record = file.storage().find(isn);
        return record == null
                ? null
                : new LogRecord.Image(
                        file.storage().placementOf(record), file.storage().fieldsOf(record));
    }

    /** The same change, once its blocks and its new extents are known. */
    static LogRecord.Change placed(LogRecord.Change change, Placement placement, List<Allocation> allocations) {
        LogRecord.Image after = change.after() == null
                ? null
                : new LogRecord.Image(placement, change.after().fields());
        return new LogRecord.Change(
                change.transaction(),
                change.stck(),
                change.file(),
                change.isn(),
                change.before(),
                after,
                change.removed(),
                change.added(),
                allocations);
    }

    static List<Posting> postingsOf(AdabasFile file, long isn, List<LogRecord.DescriptorValue> values) {
        List<Posting> postings = new ArrayList<>(values.size());
        for (LogRecord.DescriptorValue value : values) {
            int coupled = CouplingLists.otherFileOf(value.descriptor());
            Descriptor descriptor = coupled > 0
                    ? CouplingLists.towards(coupled)
                    : file.fdt().descriptors().get(value.descriptor());
            postings.add(new Posting(descriptor, value.key(), isn));
        }
        return postings;
    }

    static List<LogRecord.DescriptorValue> without(Set<Posting> postings, Set<Posting> others) {
        if (postings.isEmpty()) {
            return List.of();
        }
        List<LogRecord.DescriptorValue> values = new ArrayList<>();
        for (Posting posting : postings) {
            if (!others.contains(posting)) {
                values.add(valueOf(posting));
            }
        }
        return values;
    }

    /** The changes that undo a transaction's work on one file. They need no cipher code. */
    static List<LogRecord.Change> inverse(Transaction transaction, FileChanges changes, long stck) {
        AdabasFile file = changes.file();
        Map<Long, List<LogRecord.DescriptorValue>> removed = byIsn(transaction, file, changes.added());
        Map<Long, List<LogRecord.DescriptorValue>> added = byIsn(transaction, file, changes.hidden());
        List<LogRecord.Change> inverse = new ArrayList<>();
        changes.originals().forEach((isn, original) -> {
            LogRecord.Image present = imageOf(file, isn);
            if (present != null || original.isPresent()) {
                inverse.add(new LogRecord.Change(
                        transaction.number(),
                        stck,
                        file.number(),
                        isn,
                        present,
                        original.map(Original::image).orElse(null),
                        removed.getOrDefault(isn, List.of()),
                        added.getOrDefault(isn, List.of()),
                        List.of()));
            }
        });
        return inverse;
    }

    /** A pair of coupled records that have both been changed is named once, with the lower file. */
    private static Map<Long, List<LogRecord.DescriptorValue>> byIsn(
            Transaction transaction, AdabasFile file, Set<Posting> postings) {
        Map<Long, List<LogRecord.DescriptorValue>> values = new HashMap<>();
        for (Posting posting : postings) {
            int coupled = CouplingLists.otherFileOf(posting.descriptor().ordinal());
            if (coupled == 0
                    || coupled > file.number()
                    || !transaction.hasUpdated(new RecordId(coupled, CouplingLists.isnOf(posting.key())))) {
                values.computeIfAbsent(posting.isn(), unused -> new ArrayList<>())
                        .add(valueOf(posting));
            }
        }
        return values;
    }

    private static LogRecord.DescriptorValue valueOf(Posting posting) {
        return new LogRecord.DescriptorValue(posting.descriptor().ordinal(), posting.key());
    }
}
