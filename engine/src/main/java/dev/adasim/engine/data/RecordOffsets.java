package dev.adasim.engine.data;

import dev.adasim.device.Component;
import dev.adasim.engine.block.BufferPool;
import dev.adasim.engine.block.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where records start in their blocks, which spares a read the walk through the block. The offsets are kept as
 * the directory of the address converter block, so that a read fetches an ISN's RABN and its offset side by side. Each is
 * tagged with the layout of its Data Storage block, and counts only while that lasts.
 */
final class RecordOffsets {
    private final BufferPool pool;
    private @Nullable StoredRecord last;
    private long lastLayout;

    RecordOffsets(BufferPool pool) {
        this.pool = pool;
    }

    /** The record of an entry in the block that the entry names. Null if it is not there, or the pool has no room. */
    @Nullable
    StoredRecord find(AddressConverter.Entry entry, DataBlock block) {
        long layout = pool.layout(Component.DATA, block.rabn());
        if (layout == Directory.NO_LAYOUT) {
            return null;
        }
        long known = entry.known();
        last = Directory.tagOf(known) == layout ? block.recordAt(Directory.offsetOf(known)) : null;
        if (last == null || last.isn() != entry.isn()) {
            last = learn(entry, block, layout, offsetsBeside(entry));
        }
        lastLayout = layout;
        return last;
    }

    /** The record that was found last, if it is this one and still lies where it did. */
    @Nullable
    StoredRecord lastFound(long rabn, long isn) {
        return last != null && last.isn() == isn && pool.layout(Component.DATA, rabn) == lastLayout ? last : null;
    }

    private long[] offsetsBeside(AddressConverter.Entry entry) {
        long[] offsets = pool.directory(Component.ASSO, entry.rabn());
        if (offsets == null || offsets.length != entry.slots()) {
            offsets = new long[entry.slots()];
            pool.keepDirectory(Component.ASSO, entry.rabn(), offsets);
        }
        return offsets;
    }

    /** One walk serves all the records whose entries share a block with this one. */
    private static @Nullable StoredRecord learn(
            AddressConverter.Entry entry, DataBlock block, long layout, long[] offsets) {
        StoredRecord wanted = null;
        for (StoredRecord record = block.first(); record != null; record = block.after(record)) {
            long slot = entry.slot() + record.isn() - entry.isn();
            if (slot >= 0 && slot < offsets.length) {
                offsets[(int) slot] = Directory.entry(layout, record.offset());
            }
            wanted = wanted == null && record.isn() == entry.isn() ? record : wanted;
        }
        return wanted;
    }
}
