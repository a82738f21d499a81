package dev.adasim.dasd.host;

import static dev.adasim.dasd.host.HostCalls.run;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@linkplain HostStorage#log log} whose writes pass by the host's cache, which makes the sync after them quicker. They
 * cover whole pages, as the cache's own writes would. Where the host offers no such writes, it is a plain file.
 */
final class DirectLog implements HostFile {
    private static final int PAGE_BYTES = 4096;
    private static final int BUFFER_BYTES = 64 * PAGE_BYTES;
    private static final byte[] ZEROS = new byte[PAGE_BYTES];
    private static final long NOWHERE = -1;

    private final HostFile cached;
    private final Path path;

    /** What the last page holds up to {@link #end}, where the last write ended. */
    private final byte[] lastPage = new byte[PAGE_BYTES];

    private long end = NOWHERE;
    private boolean tried;
    private @Nullable Direct direct;

    private record Direct(ChannelFile file, ByteBuffer pages) {}

    DirectLog(HostFile cached, Path path) {
        this.cached = cached;
        this.path = path;
    }

    @Override
    public long size() {
        return cached.size();
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) {
        return cached.read(position, into, offset, length);
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) {
        if (!tried) {
            tried = true;
            direct = open();
        }
        if (direct == null) {
            cached.write(position, bytes, offset, length);
            return;
        }
        if (position != end) {
            moveTo(position);
        }
        for (int done = 0; done < length; ) {
            done += append(direct, bytes, offset + done, length - done);
        }
    }

    @Override
    public void truncate(long size) {
        end = NOWHERE;
        cached.truncate(size);
    }

    /** It also empties the disk's own cache of the direct writes. */
    @Override
    public void sync() {
        cached.sync();
    }

    void close() {
        if (direct != null) {
            run(direct.file().channel()::close);
        }
    }

    private void moveTo(long position) {
        int kept = (int) (position % PAGE_BYTES);
        Arrays.fill(lastPage, (byte) 0);
        cached.read(position - kept, lastPage, 0, kept);
        end = position;
    }

    /** Writes as many of the bytes as the buffer takes, and says how many that were. */
    private int append(Direct to, byte[] bytes, int offset, int length) {
        int kept = (int) (end % PAGE_BYTES);
        int taken = Math.min(length, BUFFER_BYTES - kept);
        int inLastPage = (kept + taken) % PAGE_BYTES;
        ByteBuffer pages = to.pages().clear().put(lastPage, 0, kept).put(bytes, offset, taken);
        pages.put(ZEROS, 0, (PAGE_BYTES - inLastPage) % PAGE_BYTES);
        to.file().write(end - kept, pages.flip());
        pages.get(kept + taken - inLastPage, lastPage, 0, inLastPage);
        end += taken;
        return taken;
    }

    /** Only Linux is known to keep direct writes and its cache in step. */
    private @Nullable Direct open() {
        try {
            if (!"Linux".equals(System.getProperty("os.name"))
                    || Files.getFileStore(path).getBlockSize() != PAGE_BYTES) {
                return null;
            }
            ByteBuffer pages =
                    ByteBuffer.allocateDirect(BUFFER_BYTES + PAGE_BYTES).alignedSlice(PAGE_BYTES);
            FileChannel channel = FileChannel.open(
                    path, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS, ExtendedOpenOption.DIRECT);
            return new Direct(new ChannelFile(channel, false), pages);
        } catch (IOException | UnsupportedOperationException notOffered) {
            return null;
        }
    }
}
