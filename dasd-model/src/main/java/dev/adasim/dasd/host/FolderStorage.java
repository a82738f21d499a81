package dev.adasim.dasd.host;

import static dev.adasim.dasd.host.HostCalls.call;
import static dev.adasim.dasd.host.HostCalls.run;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.adasim.error.RefusedException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The files of a real folder. */
public final class FolderStorage implements HostStorage {
    private static final String LOCK = "lock";

    // Closing any channel to a file drops the whole process's lock on it, so a second claim must not open one.
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final boolean temporary;
    private final Map<String, FileChannel> channels = new HashMap<>();
    private final List<DirectLog> logs = new ArrayList<>();
    private @Nullable Path locked;

    private FolderStorage(Path folder, boolean temporary) {
        this.folder = folder;
        this.temporary = temporary;
    }

    public static FolderStorage of(Path folder) {
        return new FolderStorage(folder, false);
    }

    /** Files in the host's temporary folder, which go when the storage is closed or the process ends. */
    public static FolderStorage temporary() {
        return new FolderStorage(Path.of(System.getProperty("java.io.tmpdir")), true);
    }

    @Override
    public boolean exists(String name) {
        return temporary ? channels.containsKey(name) : Files.exists(path(name));
    }

    @Override
    public HostFile file(String name) {
        return new ChannelFile(channel(name), temporary);
    }

    @Override
    public HostFile log(String name) {
        if (temporary) {
            return file(name);
        }
        DirectLog log = new DirectLog(file(name), path(name));
        logs.add(log);
        return log;
    }

    private FileChannel channel(String name) {
        return channels.computeIfAbsent(name, missing -> call(() -> open(missing)));
    }

    private FileChannel open(String name) throws IOException {
        if (temporary) {
            return FileChannel.open(Files.createTempFile(folder, "adasim-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
        }
        boolean isNew = !exists(name);
        FileChannel channel = FileChannel.open(path(name), READ, WRITE, CREATE, LinkOption.NOFOLLOW_LINKS);
        if (isNew) {
            syncFolder();
        }
        return channel;
    }

    private Path path(String name) {
        if (!name.matches("[\\w@#$][\\w@#$.-]*")) {
            throw new IllegalArgumentException("'" + name + "' is not a plain file name");
        }
        return folder.resolve(name);
    }

    @Override
    public void rename(String from, String to) {
        closeFile(from);
        closeFile(to);
        run(() -> {
            Files.move(path(from), path(to), StandardCopyOption.ATOMIC_MOVE);
            syncFolder();
        });
    }

    @Override
    public void delete(String name) {
        closeFile(name);
        if (!temporary) {
            run(() -> Files.deleteIfExists(path(name)));
        }
    }

    private void syncFolder() throws IOException {
        // Windows cannot open a folder, and its file system logs changes of name itself.
        if (File.separatorChar == '/') {
            try (FileChannel channel = FileChannel.open(folder, READ)) {
                channel.force(true);
            }
        }
    }

    @Override
    public void lock() {
        Path real = call(folder::toRealPath);
        if (!LOCKED_HERE.add(real)) {
            throw new RefusedException("site " + folder + " is already open in this program; close it first");
        }
        locked = real;
        try {
            lockOutOtherProcesses();
        } catch (RuntimeException refused) {
            // The claim goes too, so that this program can try again.
            close();
            throw refused;
        }
    }

    private void lockOutOtherProcesses() {
        if (call(channel(LOCK)::tryLock) == null) {
            throw new RefusedException(
                    "site " + folder + " is in use by another process; wait for it to end, or stop it");
        }
        // The last owner may have been killed between a rename and its sync.
        run(this::syncFolder);
    }

    @Override
    public void close() {
        logs.forEach(DirectLog::close);
        logs.clear();
        // The lock goes last, since a write may be under way until its file is closed.
        List.copyOf(channels.keySet()).stream()
                .filter(name -> !name.equals(LOCK))
                .forEach(this::closeFile);
        closeFile(LOCK);
        if (locked != null) {
            LOCKED_HERE.remove(locked);
            locked = null;
        }
    }

    private void closeFile(String name) {
        FileChannel channel = channels.remove(name);
        if (channel != null) {
            run(channel::close);
        }
    }

    @Override
    public String toString() {
        return folder.toString();
    }
}
