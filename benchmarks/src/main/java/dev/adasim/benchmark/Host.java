package dev.adasim.benchmark;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** The physical limits of the disk under the benchmark's folder. */
record Host(Path folder) {
    private static final int MEGABYTE = 1 << 20;
    private static final int MEGABYTES = 200;
    private static final int PAGE_BYTES = 4096;
    private static final int SYNCS = 10_000;

    double bytesPerSecond() throws IOException {
        try (FileChannel file = probe()) {
            long start = System.nanoTime();
            fill(file, MEGABYTES, MEGABYTE);
            return 1e9 * MEGABYTES * MEGABYTE / (System.nanoTime() - start);
        }
    }

    /** One page is written over before each sync: the least that a durable commit can do. */
    double syncsPerSecond() throws IOException {
        try (FileChannel file = probe()) {
            fill(file, SYNCS, PAGE_BYTES);
            ByteBuffer page = noise(PAGE_BYTES);
            long start = System.nanoTime();
            for (long each = 0; each < SYNCS; each++) {
                file.write(page.rewind(), each * PAGE_BYTES);
                file.force(false);
            }
            return 1e9 * SYNCS / (System.nanoTime() - start);
        }
    }

    private FileChannel probe() throws IOException {
        return FileChannel.open(folder.resolve("probe"), CREATE, WRITE, DELETE_ON_CLOSE);
    }

    private static void fill(FileChannel file, int pieces, int pieceBytes) throws IOException {
        ByteBuffer piece = noise(pieceBytes);
        for (int each = 0; each < pieces; each++) {
            file.write(piece.rewind());
        }
        file.force(true);
    }

    private static ByteBuffer noise(int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom().nextBytes(bytes);
        return ByteBuffer.allocateDirect(length).put(bytes);
    }
}
