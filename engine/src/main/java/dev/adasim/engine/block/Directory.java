package dev.adasim.engine.block;

/**
 * The entries of a block's directory, which spares a search the walk through the block. Each is an item's offset (2
 * bytes) under a tag (6 bytes) to find it by. The buffer pool keeps a directory until its block leaves or gets a new
 * layout.
 */
public final class Directory {
    public static final long NO_LAYOUT = -1;

    private static final int OFFSET_BITS = 16;

    /** The entries in one line of the processor's cache. */
    private static final int LINE_ENTRIES = 8;

    private Directory() {}

    public static long entry(long tag, int offset) {
        return tag << OFFSET_BITS | offset;
    }

    public static long tagOf(long entry) {
        return entry >> OFFSET_BITS;
    }

    public static int offsetOf(long entry) {
        return (char) entry;
    }

    /**
     * Of a directory whose tags ascend after the first entry, the last entry with a tag below this one, or else the first.
     * Unlike a bisection, it does not wait for one part of the memory before it asks for the next.
     */
    public static int lastBelow(long[] directory, long tag) {
        int last = 0;
        for (int index = LINE_ENTRIES; index < directory.length; index += LINE_ENTRIES) {
            last += tagOf(directory[index]) < tag ? LINE_ENTRIES : 0;
        }
        while (last + 1 < directory.length && tagOf(directory[last + 1]) < tag) {
            last++;
        }
        return last;
    }

    /** The last of the entries with this tag that follow one, or else that one. */
    public static int lastWith(long[] directory, long tag, int before) {
        int last = before;
        while (last + 1 < directory.length && tagOf(directory[last + 1]) == tag) {
            last++;
        }
        return last;
    }
}
