package dev.adasim.engine.command.reading;

import dev.adasim.engine.block.Words;
import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.Adarun;
import dev.adasim.engine.database.AdarunParameter;
import dev.adasim.engine.index.InvertedLists;
import dev.adasim.engine.query.Criterion;
import dev.adasim.engine.query.KeyRange;
import dev.adasim.engine.query.SearchBuffer;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.view.FileView;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.roaringbitmap.RoaringBitmap;

/**
 * Finds the ISNs that meet a criterion. The index and the saved lists answer what they can; records are read only for
 * the rest, and then only those that the lists leave in question.
 *
 * <p>An intermediate list that outgrows the sort area LS goes through WORK part 2 (assumed): the result so far while
 * the next part of a connector is found, and the ISNs gathered from several values of a range.
 */
final class Search {
    private final FileView view;
    private final CommandIds commandIds;
    private final Adarun adarun;
    private final IsnListArea part2;

    Search(FileView view, CommandIds commandIds, Adarun adarun, IsnListArea part2) {
        this.view = view;
        this.commandIds = commandIds;
        this.adarun = adarun;
        this.part2 = part2;
    }

    /** Takes the terms' values. It checks all before any work, so that a refusal does not depend on the data. */
    Criterion criterion(SearchBuffer terms, ByteBuffer values) {
        view.permit().requireAccess(terms.fields());
        Criterion criterion = terms.criterion(
                values, view.index().keys(), view.anchor().codec().codePage());
        check(criterion);
        return criterion;
    }

    private void check(Criterion criterion) {
        if (criterion instanceof Criterion.InRecord test && !adarun.isYes(AdarunParameter.NONDES)) {
            throw Response.NON_DESCRIPTOR_SEARCH_OFF.because("the search on " + test.name()
                    + " has to read records, which NONDES=NO forbids; search a descriptor");
        }
        if (criterion instanceof Criterion.InSavedList saved) {
            savedList(saved.commandId());
        }
        for (Criterion part : partsOf(criterion)) {
            check(part);
        }
    }

    RoaringBitmap find(Criterion criterion) {
        if (criterion instanceof Criterion.InIndex index) {
            return fromIndex(index);
        }
        if (criterion instanceof Criterion.InSavedList saved) {
            return RoaringBitmap.bitmapOf(savedList(saved.commandId()).available());
        }
        if (needsEveryRecord(criterion)) {
            return fromRecords(criterion, view::forEach);
        }
        if (criterion instanceof Criterion.Or either) {
            return combine(either.parts(), (one, other) -> RoaringBitmap.or(one, other));
        }
        List<Criterion> parts = partsOf(criterion);
        List<Criterion> listed =
                parts.stream().filter(part -> !needsEveryRecord(part)).toList();
        RoaringBitmap candidates = combine(listed, (one, other) -> RoaringBitmap.and(one, other));
        if (listed.size() == parts.size()) {
            return candidates;
        }
        Criterion rest = new Criterion.And(
                parts.stream().filter(Search::needsEveryRecord).toList());
        return fromRecords(rest, visitor -> readEach(candidates, visitor));
    }

    private RoaringBitmap combine(List<Criterion> parts, BinaryOperator<RoaringBitmap> operation) {
        RoaringBitmap result = find(parts.get(0));
        for (Criterion part : parts.subList(1, parts.size())) {
            result = withSetAside(result, kept -> {
                RoaringBitmap next = find(part);
                return operation.apply(kept.get(), next);
            });
        }
        return result;
    }

    /** Runs a step while a list waits, in WORK part 2 if it is long. */
    private RoaringBitmap withSetAside(RoaringBitmap isns, Function<Supplier<RoaringBitmap>, RoaringBitmap> step) {
        if (isns.getLongCardinality() * Integer.BYTES <= adarun.number(AdarunParameter.LS)) {
            return step.apply(() -> isns);
        }
        IsnListArea.Stored stored = part2.write(isns.toArray());
        try {
            return step.apply(() -> RoaringBitmap.bitmapOf(stored.read(0, stored.size())));
        } finally {
            stored.free();
        }
    }

    private RoaringBitmap fromIndex(Criterion.InIndex search) {
        Gatherer gatherer = new Gatherer(search);
        for (KeyRange range : search.ranges()) {
            view.index().search(search.descriptor(), range, gatherer);
        }
        return gatherer.values > 1 ? withSetAside(gatherer.isns, Supplier::get) : gatherer.isns;
    }

    private RoaringBitmap fromRecords(Criterion criterion, Consumer<Consumer<StoredRecord>> records) {
        IdentityHashMap<Criterion, RoaringBitmap> lists = new IdentityHashMap<>();
        RoaringBitmap found = new RoaringBitmap();
        records.accept(record -> {
            int isn = (int) record.isn();
            if (criterion.matches(
                    view.valuesOf(record),
                    leaf -> lists.computeIfAbsent(leaf, this::find).contains(isn))) {
                found.add(isn);
            }
        });
        return found;
    }

    /** A saved list may name records that are gone. */
    private void readEach(RoaringBitmap isns, Consumer<StoredRecord> visitor) {
        for (int isn : isns) {
            StoredRecord record = view.find(Integer.toUnsignedLong(isn));
            if (record != null) {
                visitor.accept(record);
            }
        }
    }

    private ResultList savedList(int commandId) {
        ResultList list = commandIds.list(commandId);
        if (list == null || !list.saved() || !list.ascending() || list.file() != view.number()) {
            throw Response.UNKNOWN_COMMAND_ID.because(Words.of(
                    "%s names no saved list of file %d in ISN order; save one with S1 and option 1 H",
                    CommandIds.describe(commandId), view.number()));
        }
        return list;
    }

    private static boolean needsEveryRecord(Criterion criterion) {
        if (criterion instanceof Criterion.And all) {
            return all.parts().stream().allMatch(Search::needsEveryRecord);
        }
        return criterion instanceof Criterion.InRecord
                || partsOf(criterion).stream().anyMatch(Search::needsEveryRecord);
    }

    private static List<Criterion> partsOf(Criterion criterion) {
        if (criterion instanceof Criterion.And all) {
            return all.parts();
        }
        return criterion instanceof Criterion.Or either ? either.parts() : List.of();
    }

    /** Collects the ISNs of a scan, and counts the values that they came from. */
    private static final class Gatherer implements InvertedLists.Visitor {
        private final Criterion.InIndex search;
        private final RoaringBitmap isns = new RoaringBitmap();
        private byte[] lastKey = {};
        private long values;

        Gatherer(Criterion.InIndex search) {
            this.search = search;
        }

        @Override
        public boolean visit(byte[] key, long[] listed) {
            if (Criterion.isInOccurrence(search.descriptor(), key, search.occurrence())) {
                values += Arrays.equals(key, lastKey) ? 0 : 1;
                lastKey = key;
                int[] unsigned = new int[listed.length];
                for (int index = 0; index < listed.length; index++) {
                    unsigned[index] = (int) listed[index];
                }
                isns.add(unsigned);
            }
            return true;
        }
    }
}
