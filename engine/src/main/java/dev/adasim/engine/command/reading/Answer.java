package dev.adasim.engine.command.reading;

import dev.adasim.engine.call.Buffer;
import dev.adasim.engine.call.Call;
import dev.adasim.engine.response.Response;
import dev.adasim.engine.response.ResponseException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The record buffers of a read as they fill: with one item, or under multifetch with as many as fit. Multifetch also
 * returns a count (4) and for each item its length, response, ISN and ISN quantity (4 each).
 */
final class Answer {
    private static final int ELEMENT_BYTES = 16;

    private final Call call;
    private final boolean multifetch;
    private final long capacity;

    /** By record buffer. */
    private final int[] usedBytes;

    private final List<Element> elements = new ArrayList<>();

    private record Element(List<byte[]> parts, int response, long isn, long quantity) {}

    Answer(Call call, boolean multifetch) {
        this.call = call;
        this.multifetch = multifetch;
        usedBytes = new int[call.bufferSetCount()];
        capacity = multifetch ? multifetchCapacity() : 1;
    }

    /** Reads option 1. An H that a search left there means nothing. */
    static boolean isMultifetch(FileCall request) {
        char option = request.option(1, "MORH");
        return option == 'M' || option == 'O';
    }

    /** Refuses with response 53 unless a lone item fits, one part in each record buffer. */
    static void requireRoom(Call call, List<byte[]> parts) {
        for (int index = 0; index < parts.size(); index++) {
            call.bufferSet(index).record().requireRoom(parts.get(index).length);
        }
    }

    /** Answers with a lone item, which needs no gathering. */
    static void give(Call call, List<byte[]> parts, long compressedLength) {
        long decompressedLength = 0;
        for (int index = 0; index < parts.size(); index++) {
            call.bufferSet(index).record().receive(parts.get(index));
            decompressedLength += parts.get(index).length;
        }
        call.recordLengths(compressedLength, decompressedLength);
    }

    boolean isEmpty() {
        return elements.isEmpty();
    }

    boolean wantsMore() {
        return elements.size() < capacity;
    }

    /** Whether an item, one part for each record buffer, still fits. The first must: else response 53. */
    boolean fits(List<byte[]> parts) {
        if (isEmpty()) {
            requireRoom(call, parts);
        }
        for (int index = 0; index < parts.size(); index++) {
            if ((long) usedBytes[index] + parts.get(index).length
                    > call.bufferSet(index).record().size()) {
                return false;
            }
        }
        return true;
    }

    void add(List<byte[]> parts, long isn, long quantity) {
        for (int index = 0; index < parts.size(); index++) {
            usedBytes[index] += parts.get(index).length;
        }
        elements.add(new Element(parts, 0, isn, quantity));
    }

    /** A refusal of the first item, or one that concerns more than an item, is the whole call's. */
    void addRefusal(ResponseException refusal, long isn) {
        if (isEmpty() || refusal.response() == Response.BACKED_OUT) {
            throw refusal;
        }
        elements.add(new Element(
                Collections.nCopies(usedBytes.length, new byte[0]),
                refusal.response().code(),
                isn,
                0));
    }

    /** Hands the buffers to the call. */
    void finish(long compressedLength) {
        long decompressedLength = 0;
        for (int index = 0; index < usedBytes.length; index++) {
            call.bufferSet(index).record().receive(records(index));
            decompressedLength += usedBytes[index];
            if (multifetch && elementBuffer(index).size() > 0) {
                elementBuffer(index).receive(elements(index));
            }
        }
        call.recordLengths(compressedLength, decompressedLength);
    }

    private long multifetchCapacity() {
        long most = call.isnLowerLimit() > 0 ? call.isnLowerLimit() : Long.MAX_VALUE;
        for (int index = 0; index < usedBytes.length; index++) {
            Buffer buffer = elementBuffer(index);
            if (index == 0 || buffer.size() > 0) {
                buffer.requireRoom(Integer.BYTES + ELEMENT_BYTES);
                most = Math.min(most, (buffer.size() - Integer.BYTES) / ELEMENT_BYTES);
            }
        }
        return most;
    }

    private Buffer elementBuffer(int index) {
        Buffer own = call.bufferSet(index).multifetch();
        return index == 0 && own.size() == 0 ? call.isnBuffer() : own;
    }

    private byte[] records(int index) {
        if (elements.size() == 1) {
            return elements.get(0).parts().get(index);
        }
        ByteBuffer bytes = ByteBuffer.allocate(usedBytes[index]);
        elements.forEach(element -> bytes.put(element.parts().get(index)));
        return bytes.array();
    }

    private byte[] elements(int index) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + elements.size() * ELEMENT_BYTES)
                .putInt(elements.size());
        for (Element element : elements) {
            bytes.putInt(element.parts().get(index).length).putInt(element.response());
            bytes.putInt((int) element.isn()).putInt((int) element.quantity());
        }
        return bytes.array();
    }
}
