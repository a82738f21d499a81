package dev.adasim.dasd.host;

import java.util.concurrent.CompletableFuture;

/** A file of a {@link HostStorage}. Nothing written is durable before {@link #sync()}. */
public interface HostFile {
    long size();

    /** Returns fewer bytes than wanted only at the end of the file. */
    int read(long position, byte[] into, int offset, int length);

    void write(long position, byte[] bytes, int offset, int length);

    /** Starts a batch of writes to this file. Until it is done, the caller may only read other parts of the file. */
    default CompletableFuture<Void> writeBehind(Runnable writes) {
        writes.run();
        return CompletableFuture.allOf();
    }

    void truncate(long size);

    void sync();
}
