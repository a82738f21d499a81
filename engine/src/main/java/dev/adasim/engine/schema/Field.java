package dev.adasim.engine.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An elementary field or a group of one FDT. */
public final class Field {
    static final int MAX_LA_BYTES = 16_381;
    private static final int MAX_LB_BYTES = 2_147_483_643;

    private final Definition.OfField definition;
    private final int ordinal;
    private final @Nullable Field periodicGroup;
    private final List<Field> members = new ArrayList<>();
    private final List<Field> elementaryFields = new ArrayList<>();
    private final int optionBits;
    private final @Nullable Format format;

    Field(Definition.OfField definition, int ordinal, List<Field> enclosingGroups) {
        this.definition = definition;
        this.ordinal = ordinal;
        this.format = definition.format();
        this.optionBits = FdtBytes.bitsOf(definition.options());
        if (enclosingGroups.isEmpty()) {
            periodicGroup = has(Option.PE) ? this : null;
        } else {
            periodicGroup = enclosingGroups.get(0).periodicGroup;
            enclosingGroups.get(enclosingGroups.size() - 1).members.add(this);
        }
        if (!isGroup()) {
            elementaryFields.add(this);
            enclosingGroups.forEach(group -> group.elementaryFields.add(this));
        }
    }

    public String name() {
        return definition.name();
    }

    /** The place in {@link Fdt#fields()}, from 0. */
    public int ordinal() {
        return ordinal;
    }

    public int level() {
        return definition.level();
    }

    /** The standard length in bytes; 0 for a variable length and for a group. */
    public int length() {
        return definition.length();
    }

    /** The format of an elementary field. */
    public Format format() {
        if (format == null) {
            throw new IllegalStateException("group " + name() + " has no format");
        }
        return format;
    }

    public boolean has(Option option) {
        return (optionBits & option.mask) != 0;
    }

    public boolean isGroup() {
        return format == null;
    }

    /** Whether this is a periodic group itself. */
    public boolean isPeriodicGroup() {
        return has(Option.PE);
    }

    /** Whether this is a periodic group or lies in one. */
    public boolean isPeriodic() {
        return periodicGroup != null;
    }

    /** The periodic group that this is or lies in. */
    public Optional<Field> periodicGroup() {
        return Optional.ofNullable(periodicGroup);
    }

    public boolean isMultiple() {
        return has(Option.MU);
    }

    public boolean isFixed() {
        return has(Option.FI);
    }

    public boolean isNullSuppressed() {
        return has(Option.NU);
    }

    /** Whether the field tells SQL null from zero or blank (NC). */
    public boolean isNullable() {
        return has(Option.NC);
    }

    public boolean isDescriptor() {
        return has(Option.DE);
    }

    public boolean isUnique() {
        return has(Option.UQ);
    }

    /** Whether it has option LA or LB. */
    public boolean isLong() {
        return (optionBits & (Option.LA.mask | Option.LB.mask)) != 0;
    }

    /** The longest value in bytes, whatever the standard length. */
    public int maxLength() {
        if (!isLong()) {
            return format().maxLength();
        }
        return has(Option.LA) ? MAX_LA_BYTES : MAX_LB_BYTES;
    }

    /** The size of the inclusive length that goes before a value of variable length, in buffers and ADACMP's input. */
    public int prefixBytes() {
        if (!isLong()) {
            return 1;
        }
        return has(Option.LA) ? Short.BYTES : Integer.BYTES;
    }

    /** The n of MU(n) or PE(n), or 0. It describes ADACMP's input and is not stored. */
    public int inputCount() {
        return definition.inputCount();
    }

    /** The fields and groups one level below this group. */
    public List<Field> members() {
        return Collections.unmodifiableList(members);
    }

    /** The elementary fields below this group at any depth, or this field alone. */
    public List<Field> elementaryFields() {
        return Collections.unmodifiableList(elementaryFields);
    }

    public Definition.OfField definition() {
        return definition;
    }

    @Override
    public String toString() {
        return name();
    }
}
