package dev.adasim.dasd.host;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SyncingAheadTest {
    /** Like Linux, it reports a lost write to the first sync alone. */
    private static final class FailingOnce implements HostFile {
        private final AtomicBoolean reported = new AtomicBoolean();

        @Override
        public long size() {
            return 0;
        }

        @Override
        public int read(long position, byte[] into, int offset, int length) {
            return 0;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) {}

        @Override
        public void truncate(long size) {}

        @Override
        public void sync() {
            if (!reported.getAndSet(true)) {
                throw new UncheckedIOException(new IOException("lost write"));
            }
        }
    }

    @Test
    void aFailureInTheBackgroundReachesTheWriter() {
        HostFile file = new SyncingAhead(new FailingOnce());
        byte[] megabyte = new byte[1 << 20];

        assertThatThrownBy(() -> {
                    for (long position = 0; position < 100L * megabyte.length; position += megabyte.length) {
                        file.write(position, megabyte, 0, megabyte.length);
                    }
                    file.sync();
                })
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("lost write");
    }
}
