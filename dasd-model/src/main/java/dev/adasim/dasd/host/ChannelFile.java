package dev.adasim.dasd.host;

import static dev.adasim.dasd.host.HostCalls.call;
import static dev.adasim.dasd.host.HostCalls.run;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A real file, read and written through the host's cache. */
record ChannelFile(FileChannel channel) implements HostFile {
    @Override
    public long size() {
        return call(channel::size);
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) {
        ByteBuffer buffer = ByteBuffer.wrap(into, offset, length).slice();
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = call(() -> channel.read(buffer, position + buffer.position())) >= 0;
        }
        return buffer.position();
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) {
        write(position, ByteBuffer.wrap(bytes, offset, length).slice());
    }

    /** Writes a buffer from its start to its limit. */
    void write(long position, ByteBuffer buffer) {
        while (buffer.hasRemaining()) {
            run(() -> channel.write(buffer, position + buffer.position()));
        }
    }

    @Override
    public void truncate(long size) {
        run(() -> channel.truncate(size));
    }

    @Override
    public void sync() {
        run(() -> channel.force(false));
    }
}
