package dev.adasim.ckd.variable;

import dev.adasim.error.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a host file of variable records with RDWs only. A record too long for one RDW is spanned. */
public final class VariableWriter implements AutoCloseable {
    private final OutputStream out;
    private final String name;

    /** A BufferedOutputStream would take a lock twice for each record. */
    private final byte[] buffer = new byte[1 << 16];

    private int used;

    public VariableWriter(OutputStream out, String name) {
        this.out = out;
        this.name = name;
    }

    public static VariableWriter create(Path file) {
        try {
            return new VariableWriter(Files.newOutputStream(file), file.toString());
        } catch (IOException e) {
            throw unwritable(file.toString(), e);
        }
    }

    public void write(byte[] record) {
        write(record, 0, record.length);
    }

    public void write(byte[] bytes, int offset, int length) {
        int done = 0;
        try {
            do {
                int part = Math.min(length - done, DescriptorWord.MAX_DATA_LENGTH);
                if (used + DescriptorWord.BYTES + part > buffer.length) {
                    flush();
                }
                DescriptorWord.put(buffer, used, part, Segment.of(done == 0, done + part == length));
                System.arraycopy(bytes, offset + done, buffer, used + DescriptorWord.BYTES, part);
                used += DescriptorWord.BYTES + part;
                done += part;
            } while (done < length);
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    @Override
    public void close() {
        try (out) {
            flush();
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    private void flush() throws IOException {
        int length = used;
        used = 0;
        if (length > 0) {
            out.write(buffer, 0, length);
        }
    }

    private static BadInputException unwritable(String name, IOException cause) {
        return new BadInputException(
                name + ": cannot be written; check that its folder exists, is writable and has room", cause);
    }
}
