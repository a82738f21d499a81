package dev.adasim.dasd.host;

import dev.adasim.annotation.Internal;
import java.io.UncheckedIOException;

/** A flat folder of files. A failure is an {@link UncheckedIOException}. */
public sealed interface HostStorage extends AutoCloseable permits FolderStorage, MemoryStorage {
    @Internal
    boolean exists(String name);

    /** Opens a file, creating it empty if it is missing. The file stays open until the storage is closed. */
    @Internal
    HostFile file(String name);

    /**
     * The same for a file that is written from front to back, and synced after most writes. A write may turn what follows
     * it into zeros, and add zeros at the end.
     */
    @Internal
    default HostFile log(String name) {
        return file(name);
    }

    /** Gives a file a new name, replacing any file of that name, atomically and durably. */
    @Internal
    void rename(String from, String to);

    @Internal
    void delete(String name);

    /** Claims the storage until it is closed, and refuses if somebody else has. */
    @Internal
    void lock();

    @Override
    void close();
}
