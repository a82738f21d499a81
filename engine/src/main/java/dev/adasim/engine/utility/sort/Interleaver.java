package dev.adasim.engine.utility.sort;

/** Passes sorted entries on, each after those of a sorted chain that lie below it. */
final class Interleaver implements EntrySink {
    private final ChainReader reader;
    private final EntryFormat format;
    private final EntrySink sink;
    private boolean waiting;

    Interleaver(Chain sorted, EntryFormat format, EntrySink sink) {
        this.reader = sorted.reader(format);
        this.format = format;
        this.sink = sink;
        this.waiting = reader.advance();
    }

    @Override
    public void accept(byte[] bytes, int offset, int length, long isn) {
        while (waiting && format.precedes(reader.bytes(), reader.entry(), bytes, offset, length, isn)) {
            handOne();
        }
        sink.accept(bytes, offset, length, isn);
    }

    void finish() {
        while (waiting) {
            handOne();
        }
    }

    private void handOne() {
        format.hand(reader.bytes(), reader.entry(), sink);
        waiting = reader.advance();
    }
}
