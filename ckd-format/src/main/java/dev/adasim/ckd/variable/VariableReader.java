package dev.adasim.ckd.variable;

import dev.adasim.ckd.text.HostFiles;
import dev.adasim.error.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Streams the records of a variable-length file, with spanned segments joined. */
public final class VariableReader implements RecordFile {
    public static final int MAX_RECORD_BYTES = 16 << 20;

    private static final String TRANSFER = "transfer the whole file in binary with its RDWs (FTP: quote site rdw)";

    private final InputStream in;
    private final String name;
    private final Framing framing;
    private final byte[] word = new byte[DescriptorWord.BYTES];

    /** A BufferedInputStream would take a lock twice for each record. */
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();

    private long position;
    private long wordPosition;
    private long blockEnd;
    private long recordNumber;

    public VariableReader(InputStream in, String name, Framing framing) {
        this.in = in;
        this.name = name;
        this.framing = framing;
    }

    /** Opens a file in whichever framing it has. */
    public static VariableReader open(Path file) {
        return open(file, Framing.detect(file));
    }

    public static VariableReader open(Path file, Framing framing) {
        return new VariableReader(HostFiles.open(file), file.toString(), framing);
    }

    @Override
    public byte @Nullable [] next() {
        byte[] first = nextSegment();
        if (first == null) {
            return null;
        }
        if (!framing.segment(word).startsRecord()) {
            throw refusal("a spanned record lacks its first segment; " + TRANSFER);
        }
        byte[] record = framing.segment(word).endsRecord() ? first : joinSegments(first);
        recordNumber++;
        return record;
    }

    @Override
    public long recordNumber() {
        return recordNumber;
    }

    void skip(int records) {
        boolean more = true;
        while (more && recordNumber < records) {
            more = next() != null;
        }
    }

    private byte[] joinSegments(byte[] first) {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        record.writeBytes(first);
        do {
            byte[] segment = nextSegment();
            if (segment == null || framing.segment(word).startsRecord()) {
                throw refusal("a spanned record lacks its last segment; " + TRANSFER);
            }
            record.writeBytes(segment);
            if (record.size() > MAX_RECORD_BYTES) {
                throw refusal("a spanned record is longer than the limit of " + MAX_RECORD_BYTES + " bytes; split it");
            }
        } while (!framing.segment(word).endsRecord());
        return record.toByteArray();
    }

    private byte @Nullable [] nextSegment() {
        boolean blocked = framing == Framing.BLOCKED;
        if (blocked && position == blockEnd) {
            if (!readWord()) {
                return null;
            }
            if (framing.dataLength(word) < DescriptorWord.BYTES || framing.segment(word) != Segment.WHOLE) {
                throw refusal(wordInHex() + " is not a block descriptor word; " + TRANSFER);
            }
            blockEnd = position + framing.dataLength(word);
        }
        if (!readWord()) {
            if (blocked) {
                throw refusal("the file ends inside a block; " + TRANSFER);
            }
            return null;
        }
        int length = framing.dataLength(word);
        if (length < 0 || (blocked && position + length > blockEnd)) {
            throw refusal(wordInHex() + " is not a record descriptor word that fits here; " + TRANSFER);
        }
        byte[] data = new byte[length];
        int count = read(data);
        if (count < length) {
            throw refusal("the file ends after " + count + " of the record's " + length + " bytes; " + TRANSFER);
        }
        return data;
    }

    private boolean readWord() {
        wordPosition = position;
        int count = read(word);
        if (count > 0 && count < word.length) {
            throw refusal("the file ends inside a descriptor word; " + TRANSFER);
        }
        return count > 0;
    }

    private int read(byte[] target) {
        int count = 0;
        while (count < target.length && (buffer.hasRemaining() || refill())) {
            int part = Math.min(target.length - count, buffer.remaining());
            buffer.get(target, count, part);
            count += part;
        }
        position += count;
        return count;
    }

    private boolean refill() {
        try {
            int count = in.read(buffer.array());
            return buffer.clear().limit(Math.max(0, count)).hasRemaining();
        } catch (IOException e) {
            throw HostFiles.unreadable(name, e);
        }
    }

    private String wordInHex() {
        return "X'" + HexFormat.of().withUpperCase().formatHex(word) + "'";
    }

    private BadInputException refusal(String message) {
        return new BadInputException(
                name + " record " + (recordNumber + 1) + ", at byte " + wordPosition + ": " + message);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw HostFiles.unreadable(name, e);
        }
    }
}
