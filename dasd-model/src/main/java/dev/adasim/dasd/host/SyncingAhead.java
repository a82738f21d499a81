package dev.adasim.dasd.host;

import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A file that sends a long run of writes to the disk while more are made, so that the sync at its end has less to wait for. */
final class SyncingAhead implements HostFile {
    private static final long RUN_BYTES = 4 << 20;

    private final HostFile file;
    private CompletableFuture<Void> running = CompletableFuture.allOf();
    private long unsyncedBytes;

    SyncingAhead(HostFile file) {
        this.file = file;
    }

    @Override
    public long size() {
        return file.size();
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) {
        return file.read(position, into, offset, length);
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) {
        file.write(position, bytes, offset, length);
        unsyncedBytes += length;
        if (unsyncedBytes >= RUN_BYTES && running.isDone()) {
            awaitRunning();
            running = CompletableFuture.runAsync(file::sync, SyncingAhead::onOwnThread);
            unsyncedBytes = 0;
        }
    }

    @Override
    public void truncate(long size) {
        file.truncate(size);
    }

    @Override
    public void sync() {
        awaitRunning();
        file.sync();
        unsyncedBytes = 0;
    }

    /** The host reports a lost write only once, so no failure may be passed over. */
    private void awaitRunning() {
        try {
            running.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof UncheckedIOException cause ? cause : failure;
        }
    }

    /** The common pool may be full of a program's own threads, which wait for this very site. */
    private static void onOwnThread(Runnable task) {
        Thread thread = new Thread(task, "adasim-sync");
        thread.setDaemon(true);
        thread.start();
    }
}
