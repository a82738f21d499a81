package dev.adasim.engine.index;

import dev.adasim.engine.record.KeyOrder;
import dev.adasim.engine.schema.Descriptor;
import org.jspecify.annotations.Nullable;

/** A place in the order of the index: descriptor, then key, then ISN. Without a key it is one end of the descriptor. */
final class Target {
    static final long PAST_ALL_ISNS = Long.MAX_VALUE;

    private final int descriptor;
    private final KeyOrder order;
    private final byte @Nullable [] key;
    private final long isn;
    private final long keyPrefix;

    Target(Descriptor descriptor, byte @Nullable [] key, long isn) {
        this.descriptor = IndexEntry.codeOf(descriptor);
        this.order = KeyOrder.of(descriptor);
        this.key = key;
        this.isn = isn;
        this.keyPrefix = prefixOf(order, key, isn);
    }

    private Target(Target other, byte @Nullable [] key, long isn) {
        this.descriptor = other.descriptor;
        this.order = other.order;
        this.key = key;
        this.isn = isn;
        this.keyPrefix = prefixOf(order, key, isn);
    }

    /** Another place under the same descriptor. */
    Target at(byte @Nullable [] otherKey, long otherIsn) {
        return new Target(this, otherKey, otherIsn);
    }

    int descriptor() {
        return descriptor;
    }

    long isn() {
        return isn;
    }

    KeyOrder order() {
        return order;
    }

    /** As {@link KeyOrder#prefix}. */
    long keyPrefix() {
        return keyPrefix;
    }

    /** The sign of the element's key minus this key. */
    int compareKeyOf(ElementCursor element) {
        if (key == null) {
            return isn == PAST_ALL_ISNS ? -1 : 1;
        }
        int byPrefix = Long.compare(element.keyPrefix(order), keyPrefix);
        return byPrefix != 0 ? byPrefix : element.compareKey(order, key);
    }

    /** Whether this place lies below everything that a pointer leads to. */
    boolean isBelow(ElementCursor pointer) {
        if (pointer.descriptor() != descriptor) {
            return descriptor < pointer.descriptor();
        }
        if (pointer.keyLength() == 0) {
            return false;
        }
        int sign = compareKeyOf(pointer);
        return sign > 0 || (sign == 0 && pointer.pointerIsn() > isn);
    }

    private static long prefixOf(KeyOrder order, byte @Nullable [] key, long isn) {
        if (key == null) {
            return isn == PAST_ALL_ISNS ? Long.MAX_VALUE : Long.MIN_VALUE;
        }
        return order.prefix(key, 0, key.length);
    }
}
