package dev.adasim.engine.block;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a buffer pool, by key and in least-recently-used order. A use only stamps its frame; the order is
 * brought up to date when a frame has to go.
 */
final class Frames {
    static final long NO_KEY = -1;

    private static final int PAGE_FRAMES = 128;

    private final LongObjectHashMap<Page> pages = new LongObjectHashMap<>();
    private final NavigableMap<Long, Page> pagesWithChanges = new TreeMap<>();
    private final Queue<Frame> byAge = new PriorityQueue<>(Comparator.comparingLong(frame -> frame.queuedUse));
    private long uses;
    private long layouts;

    /** What a read needs of neighbouring frames lies together, since each visit to memory costs more than the search. */
    private static final class Page {
        private final @Nullable Frame[] frames = new Frame[PAGE_FRAMES];
        private final byte[] @Nullable [] bytes = new byte[PAGE_FRAMES][];
        private final long[] @Nullable [] directories = new long[PAGE_FRAMES][];
        private final long[] lastUses = new long[PAGE_FRAMES];
        private final long[] layouts = new long[PAGE_FRAMES];
        private final BitSet changed = new BitSet(PAGE_FRAMES);
        private int count;
    }

    /** One block in the pool. */
    static final class Frame {
        final long key;

        /** The last step of {@link BufferPool#allOrNothing} that has noted how to put it back. */
        long savedInStep;

        private final Page page;

        /** The use by which it stands in the queue; 0 if it is not in it. */
        private long queuedUse;

        private Frame(long key, Page page) {
            this.key = key;
            this.page = page;
        }

        byte[] bytes() {
            return requireNonNull(page.bytes[slotOf(key)]);
        }

        boolean isChanged() {
            return page.changed.get(slotOf(key));
        }
    }

    /** Null if the block is not in the pool. */
    byte @Nullable [] use(long key) {
        Page page = pageOf(key);
        if (page == null) {
            return null;
        }
        page.lastUses[slotOf(key)] = ++uses;
        return page.bytes[slotOf(key)];
    }

    long layout(long key) {
        Page page = pageOf(key);
        return page == null ? Directory.NO_LAYOUT : page.layouts[slotOf(key)];
    }

    long @Nullable [] directory(long key) {
        Page page = pageOf(key);
        return page == null ? null : page.directories[slotOf(key)];
    }

    void keepDirectory(long key, long[] directory) {
        Frame frame = find(key);
        if (frame != null) {
            frame.page.directories[slotOf(key)] = directory;
        }
    }

    @Nullable
    Frame find(long key) {
        Page page = pageOf(key);
        return page == null ? null : page.frames[slotOf(key)];
    }

    boolean isChanged(long key) {
        Page page = pageOf(key);
        return page != null && page.changed.get(slotOf(key));
    }

    Frame add(long key, byte[] bytes) {
        Page page = pageOf(key);
        if (page == null) {
            page = new Page();
            pages.put(key / PAGE_FRAMES, page);
        }
        Frame frame = new Frame(key, page);
        page.frames[slotOf(key)] = frame;
        page.count++;
        layOutAnew(frame, bytes);
        makeYoungest(frame);
        return frame;
    }

    /** Gives a frame these bytes, and forgets what was known of where things lie in it. */
    void layOutAnew(Frame frame, byte[] bytes) {
        int slot = slotOf(frame.key);
        frame.page.bytes[slot] = bytes;
        frame.page.directories[slot] = null;
        frame.page.layouts[slot] = ++layouts;
    }

    void markChanged(Frame frame) {
        if (frame.page.changed.isEmpty()) {
            pagesWithChanges.put(frame.key / PAGE_FRAMES, frame.page);
        }
        frame.page.changed.set(slotOf(frame.key));
    }

    void markWritten(Frame frame) {
        markUnchanged(frame);
        makeYoungest(frame);
    }

    /** In the order of their keys. */
    List<Frame> changed() {
        List<Frame> changed = new ArrayList<>();
        for (Page page : pagesWithChanges.values()) {
            page.changed.stream().forEach(slot -> changed.add(requireNonNull(page.frames[slot])));
        }
        return changed;
    }

    /** The first key of a changed frame from this one on, or {@link #NO_KEY}. */
    long nextChanged(long key) {
        for (Map.Entry<Long, Page> page :
                pagesWithChanges.tailMap(key / PAGE_FRAMES).entrySet()) {
            long firstKey = page.getKey() * PAGE_FRAMES;
            int slot = page.getValue().changed.nextSetBit((int) Math.max(0, key - firstKey));
            if (slot >= 0) {
                return firstKey + slot;
            }
        }
        return NO_KEY;
    }

    void remove(Frame frame) {
        byAge.remove(frame);
        markUnchanged(frame);
        vacate(frame);
    }

    /** There must be an unchanged frame. Answers the bytes that it had. */
    int removeOldestUnchanged() {
        while (true) {
            Frame frame = byAge.remove();
            if (frame.isChanged()) {
                frame.queuedUse = 0;
            } else if (frame.queuedUse < frame.page.lastUses[slotOf(frame.key)]) {
                enqueue(frame);
            } else {
                int length = frame.bytes().length;
                vacate(frame);
                return length;
            }
        }
    }

    void clear() {
        pages.release();
        pagesWithChanges.clear();
        byAge.clear();
    }

    private void markUnchanged(Frame frame) {
        frame.page.changed.clear(slotOf(frame.key));
        if (frame.page.changed.isEmpty()) {
            pagesWithChanges.remove(frame.key / PAGE_FRAMES);
        }
    }

    private void makeYoungest(Frame frame) {
        frame.page.lastUses[slotOf(frame.key)] = ++uses;
        if (frame.queuedUse == 0) {
            enqueue(frame);
        }
    }

    private void vacate(Frame frame) {
        int slot = slotOf(frame.key);
        frame.page.frames[slot] = null;
        frame.page.bytes[slot] = null;
        frame.page.directories[slot] = null;
        frame.page.layouts[slot] = Directory.NO_LAYOUT;
        if (--frame.page.count == 0) {
            pages.remove(frame.key / PAGE_FRAMES);
        }
    }

    private void enqueue(Frame frame) {
        frame.queuedUse = frame.page.lastUses[slotOf(frame.key)];
        byAge.add(frame);
    }

    private @Nullable Page pageOf(long key) {
        return pages.get(key / PAGE_FRAMES);
    }

    private static int slotOf(long key) {
        return (int) key & (PAGE_FRAMES - 1);
    }
}
