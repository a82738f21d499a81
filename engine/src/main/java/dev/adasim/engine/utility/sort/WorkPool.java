package dev.adasim.engine.utility.sort;

import java.util.Arrays;

/**
 * Sorts as many entries as fit in memory. A radix sort on the values' prefixes does most of the work; entries that
 * tie there are merge-sorted, unless they are in order already, as one value mostly is.
 */
final class WorkPool {
    private static final int FIRST_ENTRIES = 256;
    private static final int RADIX = 256;

    private final EntryFormat format;
    private final int capacityBytes;
    private byte[] bytes = new byte[FIRST_ENTRIES * Long.BYTES];
    private int[] entries = new int[FIRST_ENTRIES];
    private long[] prefixes = new long[FIRST_ENTRIES];
    private int[] spareEntries = new int[0];
    private long[] sparePrefixes = new long[0];
    private int count;
    private int usedBytes;

    WorkPool(EntryFormat format, int capacityBytes) {
        this.format = format;
        this.capacityBytes = capacityBytes;
    }

    boolean hasRoomFor(byte[] source, int entry) {
        return usedBytes + format.length(source, entry) <= capacityBytes;
    }

    void add(byte[] source, int entry) {
        int length = format.length(source, entry);
        if (usedBytes + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(capacityBytes, 2L * bytes.length));
        }
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * count);
            prefixes = Arrays.copyOf(prefixes, 2 * count);
        }
        System.arraycopy(source, entry, bytes, usedBytes, length);
        entries[count] = usedBytes;
        // The radix sort reads digits unsigned.
        prefixes[count] = format.prefix(source, entry) ^ Long.MIN_VALUE;
        count++;
        usedBytes += length;
    }

    /** Hands over the entries in order, and is empty afterwards. */
    void drainTo(EntrySink sink) {
        if (spareEntries.length < entries.length) {
            spareEntries = new int[entries.length];
            sparePrefixes = new long[entries.length];
        }
        sortByPrefix();
        sortTies();
        for (int index = 0; index < count; index++) {
            format.hand(bytes, entries[index], sink);
        }
        count = 0;
        usedBytes = 0;
    }

    private void sortByPrefix() {
        long differingBits = 0;
        for (int index = 1; index < count; index++) {
            differingBits |= prefixes[index] ^ prefixes[0];
        }
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            if (digit(differingBits, shift) != 0) {
                sortByDigit(shift);
            }
        }
    }

    private void sortByDigit(int shift) {
        int[] starts = new int[RADIX + 1];
        for (int index = 0; index < count; index++) {
            starts[digit(prefixes[index], shift) + 1]++;
        }
        for (int digit = 1; digit < RADIX; digit++) {
            starts[digit] += starts[digit - 1];
        }
        int[] sortedEntries = spareEntries;
        long[] sortedPrefixes = sparePrefixes;
        for (int index = 0; index < count; index++) {
            int target = starts[digit(prefixes[index], shift)]++;
            sortedEntries[target] = entries[index];
            sortedPrefixes[target] = prefixes[index];
        }
        spareEntries = entries;
        sparePrefixes = prefixes;
        entries = sortedEntries;
        prefixes = sortedPrefixes;
    }

    private static int digit(long prefix, int shift) {
        return (int) (prefix >>> shift) & (RADIX - 1);
    }

    private void sortTies() {
        int start = 0;
        for (int end = 1; end <= count; end++) {
            if (end == count || prefixes[end] != prefixes[start]) {
                if (!isSorted(start, end)) {
                    mergeSort(start, end);
                }
                start = end;
            }
        }
    }

    private boolean isSorted(int start, int end) {
        for (int index = start + 1; index < end; index++) {
            if (!inOrder(entries[index - 1], entries[index])) {
                return false;
            }
        }
        return true;
    }

    private void mergeSort(int start, int end) {
        if (end - start < 2) {
            return;
        }
        int middle = (start + end) >>> 1;
        mergeSort(start, middle);
        mergeSort(middle, end);
        if (inOrder(entries[middle - 1], entries[middle])) {
            return;
        }
        System.arraycopy(entries, start, spareEntries, start, middle - start);
        int left = start;
        int right = middle;
        for (int target = start; left < middle; target++) {
            boolean takeLeft = right == end || inOrder(spareEntries[left], entries[right]);
            entries[target] = takeLeft ? spareEntries[left++] : entries[right++];
        }
    }

    private boolean inOrder(int first, int second) {
        return format.compare(bytes, first, bytes, second) <= 0;
    }
}
