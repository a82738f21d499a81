package dev.adasim.engine.block;

/**
 * The entries of a block's directory, which spares a search the walk through the block. Each is an item's offset (2
 * bytes) under a tag (6 bytes) to find it by. The buffer pool keeps a directory until its block leaves or gets a new
 * layout.
 */
public final class Directory {
    public static final long NO_LAYOUT = -1;

    private static final int OFFSET_BITS = 16;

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
}
