package dev.adasim.engine.utility.sort;

import java.util.List;

/** Merges sorted chains through a heap of their next entries. */
final class Merge {
    private final EntryFormat format;
    private final Head[] heap;
    private int size;

    private static final class Head {
        private final ChainReader reader;
        private long prefix;

        Head(ChainReader reader) {
            this.reader = reader;
        }
    }

    Merge(List<Chain> runs, EntryFormat format) {
        this.format = format;
        this.heap = new Head[runs.size()];
        for (Chain run : runs) {
            Head head = new Head(run.reader(format));
            if (advance(head)) {
                heap[size++] = head;
            }
        }
        for (int parent = size / 2 - 1; parent >= 0; parent--) {
            siftDown(parent);
        }
    }

    void drainTo(EntrySink sink) {
        while (size > 0) {
            format.hand(heap[0].reader.bytes(), heap[0].reader.entry(), sink);
            if (!advance(heap[0])) {
                heap[0] = heap[--size];
            }
            siftDown(0);
        }
    }

    private boolean advance(Head head) {
        if (!head.reader.advance()) {
            return false;
        }
        head.prefix = format.prefix(head.reader.bytes(), head.reader.entry());
        return true;
    }

    private void siftDown(int start) {
        Head moving = heap[start];
        int place = start;
        while (2 * place + 1 < size) {
            int child = 2 * place + 1;
            if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
                child++;
            }
            if (!precedes(heap[child], moving)) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = moving;
    }

    private boolean precedes(Head first, Head second) {
        if (first.prefix != second.prefix) {
            return first.prefix < second.prefix;
        }
        return format.compare(first.reader.bytes(), first.reader.entry(), second.reader.bytes(), second.reader.entry())
                < 0;
    }
}
