package dev.adasim.dasd.host;

import static dev.adasim.dasd.host.HostCalls.call;
import static dev.adasim.dasd.host.HostCalls.run;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;

/** A real file, read and written through the host's cache. */
record ChannelFile(FileChannel channel, boolean temporary) implements HostFile {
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

    /** The batch is sent on to the disk at once, so that the next sync has less to wait for. */
    @Override
    public CompletableFuture<Void> writeBehind(Runnable writes) {
        return CompletableFuture.runAsync(
                () -> {
                    writes.run();
                    if (!temporary) {
                        sync();
                    }
                },
                ChannelFile::onOwnThread);
    }

    /** The common pool may be full of a program's own threads, which wait for this very site. */
    private static void onOwnThread(Runnable task) {
        Thread thread = new Thread(task, "adasim-write");
        thread.setDaemon(true);
        thread.start();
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
