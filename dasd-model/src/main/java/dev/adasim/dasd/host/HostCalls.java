package dev.adasim.dasd.host;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Calls on the host's file system, whose failures become {@link UncheckedIOException}. */
final class HostCalls {
    interface Call<T> {
        T get() throws IOException;
    }

    interface Action {
        void run() throws IOException;
    }

    private HostCalls() {}

    static <T> T call(Call<T> call) {
        try {
            return call.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void run(Action action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
