package dev.adasim.engine.index;

import dev.adasim.engine.schema.Descriptor;

/** The postings of one descriptor between two places, both included. A place is a key and an ISN under it. */
public final class IndexRange {
    private final Descriptor descriptor;
    private final Target low;
    private final Target high;

    private IndexRange(Descriptor descriptor, Target low, Target high) {
        this.descriptor = descriptor;
        this.low = low;
        this.high = high;
    }

    public static IndexRange all(Descriptor descriptor) {
        Target start = new Target(descriptor, null, 0);
        return new IndexRange(descriptor, start, start.at(null, Target.PAST_ALL_ISNS));
    }

    public IndexRange from(byte[] key) {
        return from(key, 0);
    }

    public IndexRange from(byte[] key, long isn) {
        return new IndexRange(descriptor, low.at(key, isn), high);
    }

    public IndexRange above(byte[] key) {
        return from(key, Target.PAST_ALL_ISNS);
    }

    public IndexRange to(byte[] key) {
        return to(key, Target.PAST_ALL_ISNS);
    }

    public IndexRange to(byte[] key, long isn) {
        return new IndexRange(descriptor, low, low.at(key, isn));
    }

    public IndexRange below(byte[] key) {
        return to(key, -1);
    }

    public Descriptor descriptor() {
        return descriptor;
    }

    Target low() {
        return low;
    }

    Target high() {
        return high;
    }
}
