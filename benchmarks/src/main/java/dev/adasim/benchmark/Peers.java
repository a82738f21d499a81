package dev.adasim.benchmark;

import static java.util.Objects.requireNonNull;

import dev.adasim.benchmark.contender.Contender;
import dev.adasim.benchmark.contender.Person;
import dev.adasim.benchmark.jmh.Folders;
import dev.adasim.engine.block.Words;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The same work on a million records in adasim, SQLite and H2. */
record Peers(Path work, int rounds, Consumer<Row> report) {
    static final long RECORDS = 1_000_000;

    private static final String HOST = "host";
    private static final DoubleUnaryOperator RATE = DoubleUnaryOperator.identity();

    void run() throws Exception {
        load();
        requireSameAnswers();
        compare("Read four fields by ISN", "reads/s", turns("read", RATE), 3);
        compare("Find by unique key and read", "reads/s", turns("find", RATE), 2);
        compare("Count of an AND over two descriptors", "searches/s", turns("count", RATE), 10);
        compare("Read all in descriptor order", "records/s", turns("readInOrder", Peers::recordsPerSecond), 1.5);
        commit("Durable transaction of four updates, one user", "commit", 1, 1.5);
        commit("The same, 16 users", "commitTogether", 16, 4);
    }

    private void load() throws Exception {
        Map<String, Sample> rates = turns("load", Peers::recordsPerSecond)
                .add(HOST, () -> DoubleStream.of(new Host(work).bytesPerSecond() / 1e6))
                .take(rounds);
        Sample disk = requireNonNull(rates.remove(HOST));
        double megabytes = Folders.bytes(Contender.ADASIM.folderIn(work, RECORDS)) / 1e6;
        double percent = 100 * adasimOf(rates) / RECORDS * megabytes / disk.median();
        report.accept(Row.againstPeers("Compress and load, with four indexes", "records/s", rates, 3)
                .withLimit(Words.of("%.0f%% of the disk's %s MB/s.", percent, disk.text())));
    }

    private void commit(String title, String benchmark, int users, double least) throws Exception {
        Map<String, Sample> rates = turns(benchmark, RATE)
                .add(HOST, () -> DoubleStream.of(new Host(work).syncsPerSecond()))
                .take(rounds);
        Sample disk = requireNonNull(rates.remove(HOST));
        double percent = 100 * adasimOf(rates) / users / disk.median();
        report.accept(Row.againstPeers(title, "commits/s", rates, least)
                .withLimit(Words.of("Each user gets %.0f%% of the disk's %s syncs/s.", percent, disk.text())));
    }

    private void compare(String title, String unit, Turns turns, double least) throws Exception {
        report.accept(Row.againstPeers(title, unit, turns.take(rounds), least));
    }

    private Turns turns(String benchmark, DoubleUnaryOperator asRate) {
        Jmh jmh = new Jmh(work, 4);
        Turns turns = new Turns();
        for (Contender contender : Contender.values()) {
            turns.add(
                    contender.title(),
                    () -> jmh.run(benchmark, contender, RECORDS).map(asRate));
        }
        return turns;
    }

    /** Each store is checked against the records themselves, after some transactions and a restart. */
    private void requireSameAnswers() throws SQLException {
        List<Person> people = Person.list(RECORDS);
        for (Contender contender : Contender.values()) {
            Agreement.check(contender, contender.folderIn(work, RECORDS), people);
        }
        System.out.println("All three give the same answers.");
    }

    private static double recordsPerSecond(double secondsForAll) {
        return RECORDS / secondsForAll;
    }

    private static double adasimOf(Map<String, Sample> rates) {
        return requireNonNull(rates.get(Contender.ADASIM.title())).median();
    }
}
