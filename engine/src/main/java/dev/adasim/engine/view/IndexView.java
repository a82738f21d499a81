package dev.adasim.engine.view;

import dev.adasim.engine.data.StoredRecord;
import dev.adasim.engine.database.AdabasFile;
import dev.adasim.engine.database.CouplingLists;
import dev.adasim.engine.index.IndexRange;
import dev.adasim.engine.index.InvertedLists;
import dev.adasim.engine.index.Posting;
import dev.adasim.engine.query.KeyRange;
import dev.adasim.engine.record.DescriptorValues;
import dev.adasim.engine.record.KeyOrder;
import dev.adasim.engine.schema.Descriptor;
import java.util.Arrays;
import java.util.Optional;
import org.roaringbitmap.RoaringBitmap;

/** The inverted lists of a file as one call sees them: the owner's part of each, over all components. */
public final class IndexView {
    private final FileView view;

    IndexView(FileView view) {
        this.view = view;
    }

    /** What turns the values of a search into this user's keys. */
    public DescriptorValues keys() {
        return view.ownership().keys(view.anchor());
    }

    /** The part of the index that a search for these keys covers. */
    public IndexRange searchRange(Descriptor descriptor, KeyRange keys) {
        IndexRange range = view.ownership().valuesOf(descriptor);
        KeyRange.Cut low = keys.low();
        KeyRange.Cut high = keys.high();
        if (low != null) {
            range = low.after() ? range.above(low.key()) : range.from(low.key());
        }
        if (high != null) {
            range = high.after() ? range.to(high.key()) : range.below(high.key());
        }
        return range;
    }

    /** The same for L3 and L9, in which a superuser always reads the values of all owners. */
    public IndexRange readRange(Descriptor descriptor, KeyRange keys) {
        return view.ownership().isSuperuser() ? IndexRange.all(descriptor) : searchRange(descriptor, keys);
    }

    /** Visits the ISNs under some keys, component by component. A single ADAM key is sought in its home block first. */
    public void search(Descriptor descriptor, KeyRange keys, InvertedLists.Visitor visitor) {
        IndexRange range = searchRange(descriptor, keys);
        for (AdabasFile file : view.components()) {
            if (file.settings().features().adam().isEmpty() || !visitAtHome(file, descriptor, keys, visitor)) {
                file.index().scan(range, false, visitor);
            }
        }
    }

    private boolean visitAtHome(AdabasFile file, Descriptor descriptor, KeyRange keys, InvertedLists.Visitor visitor) {
        AdabasFile readable = view.component(file.settings().minIsn());
        Optional<StoredRecord> atHome = keys.onlyKey().flatMap(key -> readable.findAtHome(descriptor, key));
        atHome.ifPresent(record -> visitor.visit(keys.onlyKey().orElseThrow(), new long[] {record.isn()}));
        return atHome.isPresent();
    }

    /** The lowest posting of a range, or the highest. */
    public Optional<Posting> first(IndexRange range, boolean descending) {
        Posting first = null;
        for (AdabasFile file : view.components()) {
            Posting own = file.index().first(range, descending);
            if (own != null && (first == null || precedes(own, first) != descending)) {
                first = own;
            }
        }
        return Optional.ofNullable(first);
    }

    private static boolean precedes(Posting one, Posting other) {
        int byKey = KeyOrder.of(one.descriptor()).compare(one.key(), other.key());
        return byKey < 0 || (byKey == 0 && one.isn() < other.isn());
    }

    /** The ISNs under one key. Under security by value that takes reading their records. */
    public RoaringBitmap isnsOf(Descriptor descriptor, byte[] key) {
        RoaringBitmap isns = new RoaringBitmap();
        IndexRange range = IndexRange.all(descriptor).from(key).to(key);
        for (AdabasFile file : view.components()) {
            file.index().scan(range, false, (same, listed) -> {
                Arrays.stream(listed).forEach(isn -> isns.add((int) isn));
                return true;
            });
        }
        RoaringBitmap shown = new RoaringBitmap();
        isns.stream().filter(isn -> !view.isBarred(Integer.toUnsignedLong(isn))).forEach(shown::add);
        return shown;
    }

    /** The records of this file that the coupling lists pair with one record of another. */
    public RoaringBitmap coupledTo(int otherFile, long otherIsn) {
        RoaringBitmap isns = new RoaringBitmap();
        view.anchor().index().scan(CouplingLists.coupledTo(otherFile, otherIsn), false, (key, listed) -> {
            Arrays.stream(listed).forEach(isn -> isns.add((int) isn));
            return true;
        });
        return isns;
    }

    public boolean isCoupledTo(int otherFile) {
        return view.anchor().settings().features().couplings().stream()
                .anyMatch(coupling -> coupling.otherFile() == otherFile);
    }
}
