package dev.adasim.engine.utility.sort;

import dev.adasim.device.Component;
import dev.adasim.engine.block.Bytes;
import dev.adasim.engine.record.KeyOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Sorts one descriptor's entries by value and ISN. Entries that fit the work pool never touch SORT. Otherwise sorted
 * runs go there and are merged, with one block of each run in the pool; if there are too many runs for that, passes
 * that merge them into longer ones alternate between two halves of the space.
 */
public final class ValueSorter {
    private final ScratchArea sort;
    private final int lwp;
    private final int isnSize;

    public ValueSorter(ScratchArea sort, int lwp, int isnSize) {
        this.sort = sort;
        this.lwp = lwp;
        this.isnSize = isnSize;
    }

    /** SORT blocks that are surely enough for entries of this many bytes. */
    public static long mostBlocks(long entryBytes, int lwp, int blockSize) {
        if (entryBytes <= runBytes(lwp)) {
            return 0;
        }
        long runs = Bytes.divideRoundingUp(entryBytes, runBytes(lwp) - EntryFormat.LONGEST);
        long blocks = runs * ScratchArea.blocksFor(Component.SORT, blockSize, runBytes(lwp));
        return runs <= mergeWidth(lwp, blockSize) ? blocks : 2 * blocks;
    }

    /** Hands the entries to the sink in order, and answers the highest SORT RABN that this took. */
    public long sort(Chain unsorted, KeyOrder order, EntrySink sink, Runnable entryRead) {
        sort.clear();
        EntryFormat format = new EntryFormat(order, isnSize);
        WorkPool pool = new WorkPool(format, runBytes(lwp));
        List<Chain> runs = new ArrayList<>();
        ChainReader reader = unsorted.reader(format);
        while (reader.advance()) {
            if (!pool.hasRoomFor(reader.bytes(), reader.entry())) {
                runs.add(writeRun(pool::drainTo));
            }
            pool.add(reader.bytes(), reader.entry());
            entryRead.run();
        }
        if (runs.isEmpty()) {
            pool.drainTo(sink);
        } else {
            runs.add(writeRun(pool::drainTo));
            new Merge(fewEnough(runs, format), format).drainTo(sink);
        }
        return sort.highWater();
    }

    /** The same, with the entries of a chain that is sorted already put in between. */
    public long merge(Chain sorted, Chain unsorted, KeyOrder order, EntrySink sink) {
        Interleaver both = new Interleaver(sorted, new EntryFormat(order, isnSize), sink);
        long blocks = sort(unsorted, order, both, () -> {});
        both.finish();
        return blocks;
    }

    private List<Chain> fewEnough(List<Chain> firstRuns, EntryFormat format) {
        int width = mergeWidth(lwp, sort.blockSize());
        long secondHalf = sort.nextRabn();
        List<Chain> runs = firstRuns;
        for (int pass = 0; runs.size() > width; pass++) {
            sort.continueAt(pass % 2 == 0 ? secondHalf : 1);
            List<Chain> longer = new ArrayList<>();
            for (int start = 0; start < runs.size(); start += width) {
                Merge merge = new Merge(runs.subList(start, Math.min(start + width, runs.size())), format);
                longer.add(writeRun(merge::drainTo));
            }
            runs = longer;
        }
        return runs;
    }

    private Chain writeRun(Consumer<EntrySink> entries) {
        ChainWriter run = new ChainWriter(sort, isnSize);
        entries.accept(run);
        return run.finish();
    }

    /** The manual's LENGSEQ: two thirds of the pool hold entries, the rest their pointers. */
    private static int runBytes(int lwp) {
        return lwp / 3 * 2;
    }

    private static int mergeWidth(int lwp, int blockSize) {
        return Math.max(2, lwp / blockSize - 1);
    }
}
