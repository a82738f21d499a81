package dev.adasim.engine.record;

import dev.adasim.engine.schema.Field;
import java.util.Arrays;

/** Where the values of descriptors' fields lie in one compressed record. Each field's values form a chain of entries. */
final class ParentValues implements FieldScanner.Visitor {
    /** The end of a chain. */
    static final int NONE = 0;

    private static final int NEXT = 0;
    private static final int OCCURRENCE = 1;
    private static final int START = 2;
    private static final int SIZE = 3;
    private static final int ENTRY_INTS = 4;

    private final boolean[] isParent;

    /** For each field its first and its last entry. */
    private final int[] chainEnds;

    /** For each field the entry last found, since occurrences are asked for in order. */
    private final int[] cursors;

    private int[] entries = new int[8 * ENTRY_INTS];
    private int used = ENTRY_INTS;

    ParentValues(boolean[] isParent) {
        this.isParent = isParent;
        chainEnds = new int[2 * isParent.length];
        cursors = new int[isParent.length];
    }

    @Override
    public void occurrences(Field group, int count) {}

    @Override
    public void value(Field field, int occurrence, int index, int start, int size) {
        if (!isParent[field.ordinal()]) {
            return;
        }
        if (used == entries.length) {
            entries = Arrays.copyOf(entries, 2 * used);
        }
        entries[used + OCCURRENCE] = occurrence;
        entries[used + START] = start;
        entries[used + SIZE] = size;
        int first = 2 * field.ordinal();
        if (chainEnds[first] == NONE) {
            chainEnds[first] = used;
        } else {
            entries[chainEnds[first + 1] + NEXT] = used;
        }
        chainEnds[first + 1] = used;
        used += ENTRY_INTS;
    }

    /** Whether another record has the same values in the same fields and occurrences. */
    boolean areSameAs(byte[] fields, ParentValues other, byte[] otherFields) {
        boolean same = used == other.used && Arrays.equals(chainEnds, other.chainEnds);
        for (int entry = ENTRY_INTS; same && entry < used; entry += ENTRY_INTS) {
            int otherStart = other.start(entry);
            same = next(entry) == other.next(entry)
                    && occurrence(entry) == other.occurrence(entry)
                    && Arrays.equals(
                            fields,
                            start(entry),
                            start(entry) + size(entry),
                            otherFields,
                            otherStart,
                            otherStart + other.size(entry));
        }
        return same;
    }

    int first(Field field) {
        return chainEnds[2 * field.ordinal()];
    }

    /** The field's first entry in an occurrence; a field that is not periodic has the same in all. */
    int first(Field field, int occurrence) {
        if (!field.isPeriodic()) {
            return first(field);
        }
        if (occurrence > lastOccurrence(field)) {
            return NONE;
        }
        int cursor = cursors[field.ordinal()];
        int entry = cursor != NONE && occurrence(cursor) < occurrence ? cursor : first(field);
        while (occurrence(entry) < occurrence) {
            cursors[field.ordinal()] = entry;
            entry = next(entry);
        }
        return occurrence(entry) == occurrence ? entry : NONE;
    }

    /** The highest occurrence in which the field has a value, or 0. */
    int lastOccurrence(Field field) {
        return occurrence(chainEnds[2 * field.ordinal() + 1]);
    }

    /** The next value of the same field in the same occurrence. */
    int nextInOccurrence(int entry) {
        return occurrence(next(entry)) == occurrence(entry) ? next(entry) : NONE;
    }

    int start(int entry) {
        return entries[entry + START];
    }

    int size(int entry) {
        return entries[entry + SIZE];
    }

    int next(int entry) {
        return entries[entry + NEXT];
    }

    int occurrence(int entry) {
        return entries[entry + OCCURRENCE];
    }
}
