package dev.adasim.engine.record;

import dev.adasim.ckd.text.CodePage;
import dev.adasim.engine.exit.Exits;
import dev.adasim.engine.schema.Descriptor;
import dev.adasim.engine.schema.Fdt;
import dev.adasim.engine.schema.Field;
import dev.adasim.engine.schema.Format;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The index keys of one file. A key is the owner ID if the file is multiclient, a {@link StoredValue}, and for a periodic
 * descriptor the occurrence (1 byte; 2 with MUPEX). A phonetic value has 3 bytes, and a collation value is what its exit
 * made. Threads may share an instance.
 */
public final class DescriptorValues {
    /** For {@link #key}: sorts after every real occurrence. */
    public static final int AFTER_ALL_OCCURRENCES = 0xFFFF;

    @FunctionalInterface
    public interface Sink {
        /** The bytes are lent for this call only, and must not be changed. */
        void accept(Descriptor descriptor, byte[] key, int offset, int length);
    }

    private final CodePage codePage;
    private final FieldLayout layout;
    private final Phonetics phonetics;
    private final Descriptor[] descriptors;
    private final boolean[] isParent;

    private final ExitKeys exits;
    private final boolean usesExits;

    /** Whether each key is just the one value of a field, as the record holds it. */
    private final boolean allPlain;

    /** By field ordinal, if all are plain. */
    private final @Nullable Descriptor[] byField;

    private final String owner;

    /** For a file without exits. */
    public DescriptorValues(Fdt fdt, CodePage codePage) {
        this(fdt, codePage, 0, () -> Exits.NONE);
    }

    /** A descriptor whose exit is missing when it is needed gives response 79. */
    public DescriptorValues(Fdt fdt, CodePage codePage, int file, Supplier<Exits> exits) {
        this.exits = new ExitKeys(file, exits);
        owner = "";
        this.codePage = codePage;
        layout = new FieldLayout(fdt);
        phonetics = new Phonetics(codePage);
        descriptors = fdt.descriptors().toArray(Descriptor[]::new);
        usesExits = fdt.descriptors().stream()
                .anyMatch(descriptor -> descriptor.kind().usesExit());
        allPlain = fdt.descriptors().stream().allMatch(DescriptorValues::isPlain);
        byField = new Descriptor[fdt.fields().size()];
        if (allPlain) {
            fdt.descriptors().forEach(descriptor -> byField[descriptor.field().ordinal()] = descriptor);
        }
        isParent = new boolean[fdt.fields().size()];
        Stream.concat(fdt.descriptors().stream(), fdt.derived().stream())
                .flatMap(descriptor -> descriptor.parts().stream())
                .forEach(part -> isParent[part.field().ordinal()] = true);
    }

    private DescriptorValues(DescriptorValues all, String owner) {
        codePage = all.codePage;
        layout = all.layout;
        phonetics = all.phonetics;
        descriptors = all.descriptors;
        isParent = all.isParent;
        exits = all.exits;
        usesExits = all.usesExits;
        allPlain = all.allPlain;
        byField = all.byField;
        this.owner = owner;
    }

    /** A view whose {@link #key} makes the keys of one owner of a multiclient file. */
    public DescriptorValues forOwner(String ownerId) {
        return new DescriptorValues(this, ownerId);
    }

    public CodePage codePage() {
        return codePage;
    }

    /** Whether the keys of a descriptor can be made: it needs no exit, or its exit is loaded. */
    public boolean canMake(Descriptor descriptor) {
        return !descriptor.kind().usesExit() || exits.isLoaded(descriptor);
    }

    /** Gives each distinct key of a record's compressed fields once, descriptor by descriptor in the FDT's order. */
    public void forEach(byte[] fields, int offset, int length, Sink sink) {
        forEach(0, fields, offset, length, sink);
    }

    /** The same for a record whose ISN is known, which hyperexits are told. */
    public void forEach(long isn, byte[] fields, int offset, int length, Sink sink) {
        if (allPlain) {
            forEachPlain(fields, offset, length, sink);
            return;
        }
        KeyMaker maker = makerFor(isn, fields, offset, length);
        for (Descriptor descriptor : descriptors) {
            maker.forEachKey(descriptor, sink);
        }
    }

    /** Whether two versions of a record surely have the same keys, which is quicker to tell than which differ. */
    public boolean areSameIn(byte[] one, byte[] other) {
        // The pieces in a LOB file follow no FDT, so they must not be scanned.
        if (descriptors.length == 0) {
            return true;
        }
        int owner = layout.traits.ownerLength();
        return !usesExits
                && parentsIn(one, 0, one.length).areSameAs(one, parentsIn(other, 0, other.length), other)
                && Arrays.equals(one, 0, owner, other, 0, owner);
    }

    /** Gives the distinct keys of one descriptor, or of a sub- or superfield. */
    public void forEach(Descriptor descriptor, byte[] fields, int offset, int length, Sink sink) {
        forEach(descriptor, 0, fields, offset, length, sink);
    }

    public void forEach(Descriptor descriptor, long isn, byte[] fields, int offset, int length, Sink sink) {
        makerFor(isn, fields, offset, length).forEachKey(descriptor, sink);
    }

    /**
     * The key to search for a value.
     *
     * @param stored a {@link StoredValue} in the descriptor's format
     * @param occurrence ignored unless the descriptor is periodic; 0 sorts before all occurrences
     */
    public byte[] key(Descriptor descriptor, byte[] stored, int occurrence) {
        byte[] value = switch (descriptor.kind()) {
            case PHONETIC -> phonetics.key(stored, 0, stored.length);
            case COLLATION -> exits.encode(descriptor, stored);
            default -> key(descriptor.format(), stored);
        };
        if (descriptor.ownerLength() + descriptor.occurrenceBytes() == 0) {
            return value;
        }
        byte[] key = OwnerId.replace(
                Arrays.copyOf(value, value.length + descriptor.occurrenceBytes()), 0, owner, descriptor.ownerLength());
        putOccurrence(descriptor, occurrence, key, key.length);
        return key;
    }

    /** A key with the same owner and value in another occurrence. */
    public static byte[] withOccurrence(Descriptor descriptor, byte[] key, int occurrence) {
        byte[] changed = key.clone();
        putOccurrence(descriptor, occurrence, changed, changed.length);
        return changed;
    }

    static void putOccurrence(Descriptor descriptor, int occurrence, byte[] key, int length) {
        for (int place = 0; place < descriptor.occurrenceBytes(); place++) {
            key[length - 1 - place] = (byte) (occurrence >> (Byte.SIZE * place));
        }
    }

    /** The {@link StoredValue} that a read of the index returns: a collation value is decoded by its exit. */
    public byte[] readable(Descriptor descriptor, byte[] key) {
        byte[] value = value(descriptor, key, 0, key.length);
        return descriptor.kind() == Descriptor.Kind.COLLATION ? exits.decode(descriptor, value) : value;
    }

    /** A {@link StoredValue} as {@link KeyOrder#of(Format)} compares it: itself, but a float is normalised. */
    public static byte[] key(Format format, byte[] stored) {
        return format == Format.G
                ? HexFloat.stored(HexFloat.normalised(HexFloat.bits(stored, 0, stored.length)))
                : stored;
    }

    /** The {@link StoredValue} in a key. */
    public static byte[] value(Descriptor descriptor, byte[] key, int offset, int length) {
        return Arrays.copyOfRange(
                key, offset + descriptor.ownerLength(), offset + length - descriptor.occurrenceBytes());
    }

    /** The occurrence in a key, or 0 if the descriptor is not periodic. */
    public static int occurrence(Descriptor descriptor, byte[] key, int offset, int length) {
        int occurrence = 0;
        for (int index = length - descriptor.occurrenceBytes(); index < length; index++) {
            occurrence = occurrence << Byte.SIZE | Byte.toUnsignedInt(key[offset + index]);
        }
        return occurrence;
    }

    /** A key for a message, such as {@code 'SMITH'}, {@code -12 in occurrence 2} or {@code X'C1C2003F'}. */
    public String describe(Descriptor descriptor, byte[] key, int offset, int length) {
        byte[] value = value(descriptor, key, offset, length);
        boolean mixed = descriptor.kind().isSuper()
                && !descriptor.parts().stream().allMatch(part -> part.field().format() == descriptor.format());
        String text = StoredValue.toText(descriptor.format(), value, codePage);
        if (mixed
                || descriptor.kind() == Descriptor.Kind.COLLATION
                || descriptor.kind() == Descriptor.Kind.PHONETIC
                || text.chars().anyMatch(Character::isISOControl)) {
            text = "X'" + HexFormat.of().withUpperCase().formatHex(value) + "'";
        } else if (descriptor.format().isText()) {
            text = "'" + text + "'";
        }
        return descriptor.isPeriodic() ? text + " in occurrence " + occurrence(descriptor, key, offset, length) : text;
    }

    /** The {@link StoredValue} of a sub- or superdescriptor or -field as a read returns it: null parents take part. */
    public static byte[] derivedValue(Descriptor derived, FieldValues values, int occurrence, int index) {
        byte[] joined = new byte[derived.length()];
        int position = 0;
        for (Descriptor.Part part : derived.parts()) {
            Field parent = part.field();
            byte[] stored =
                    values.stored(parent, parent.isPeriodic() ? occurrence : 1, parent.isMultiple() ? index : 1);
            position += KeyMaker.writePart(derived, part, stored, 0, stored.length, joined, position);
        }
        return StoredValue.compress(derived.format(), joined);
    }

    private static boolean isPlain(Descriptor descriptor) {
        return descriptor.kind() == Descriptor.Kind.FIELD
                && PlainFields.suits(descriptor.field())
                && descriptor.format() != Format.G
                && descriptor.ownerLength() == 0;
    }

    private void forEachPlain(byte[] fields, int offset, int length, Sink sink) {
        new FieldScanner(fields, offset, length, new FieldScanner.Visitor() {
                    @Override
                    public void occurrences(Field group, int count) {}

                    @Override
                    public void value(Field field, int occurrence, int index, int start, int size) {
                        Descriptor descriptor = byField[field.ordinal()];
                        if (descriptor != null) {
                            sink.accept(descriptor, fields, start, size);
                        }
                    }
                })
                .scan(layout);
    }

    private KeyMaker makerFor(long isn, byte[] fields, int offset, int length) {
        return new KeyMaker(isn, fields, offset, parentsIn(fields, offset, length), phonetics, exits);
    }

    private ParentValues parentsIn(byte[] fields, int offset, int length) {
        ParentValues parents = new ParentValues(isParent);
        new FieldScanner(fields, offset, length, parents).scan(layout);
        return parents;
    }
}
