package dev.adasim.benchmark.jmh;

import static java.util.Objects.requireNonNull;

import dev.adasim.benchmark.contender.Answer;
import dev.adasim.benchmark.contender.Person;
import dev.adasim.benchmark.contender.Store;
import java.sql.SQLException;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Reads and transactions on a loaded database whose cache is warm. */
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Working extends Subject {
    static final int UPDATES = 4;

    private @Nullable Store store;

    /** One thread's user. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH calls the setup
    public static class Client {
        private Store.User user;
        private SplittableRandom random;

        @Setup
        public void connect(Working working) throws SQLException {
            user = requireNonNull(working.store).user();
            // A seed would repeat an earlier run's amounts, and SQLite does not sync a commit that changes nothing.
            random = new SplittableRandom();
        }
    }

    @Setup
    public void open() throws SQLException {
        store = contender.in(folder(), size);
        Store.User user = store.user();
        for (long number = 1; number <= size; number += 10) {
            user.find(Person.key(number));
        }
    }

    @TearDown
    public void close() throws SQLException {
        requireNonNull(store).close();
    }

    @Benchmark
    public Answer read(Client client) throws SQLException {
        return client.user.read(1 + client.random.nextLong(size));
    }

    @Benchmark
    public Answer find(Client client) throws SQLException {
        return client.user.find(Person.key(1 + client.random.nextLong(size)));
    }

    @Benchmark
    public long count(Client client) throws SQLException {
        return client.user.count(
                Person.team(client.random.nextInt(Person.TEAMS)), Person.state(client.random.nextInt(Person.STATES)));
    }

    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Warmup(iterations = 2)
    @Measurement(iterations = 3)
    public void readInOrder(Client client, Blackhole answers) throws SQLException {
        client.user.readByCity(answers::consume);
    }

    /** The iterations are long, so that they take in buffer flushes and checkpoints. */
    @Benchmark
    @Warmup(iterations = 2, time = 5)
    @Measurement(iterations = 3, time = 6)
    public void commit(Client client) throws SQLException {
        client.user.setAmounts(
                client.random.longs(UPDATES, 1, size + 1).sorted().toArray(), client.random.nextInt(1_000_000));
    }

    @Benchmark
    @Threads(16)
    @Warmup(iterations = 2, time = 5)
    @Measurement(iterations = 3, time = 6)
    public void commitTogether(Client client) throws SQLException {
        commit(client);
    }
}
