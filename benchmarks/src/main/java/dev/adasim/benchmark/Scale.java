package dev.adasim.benchmark;

import dev.adasim.benchmark.contender.Contender;
import dev.adasim.engine.block.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** adasim beside itself at ten times the size. */
record Scale(Path work, int rounds, Consumer<Row> report) {
    private static final long PAST_THREE_BYTES = 17_000_000;
    private static final Size RECORDS = new Size(Peers.RECORDS, "records");
    private static final Size TRANSACTIONS = new Size(3000, "transactions");
    private static final Unit SECONDS = new Unit("s", seconds -> seconds);
    private static final Unit MICROSECONDS = new Unit("µs", rate -> 1e6 / rate);

    private record Size(long small, String noun) {}

    private record Unit(String symbol, DoubleUnaryOperator ofScore) {}

    void run() throws Exception {
        Jmh smallHeap = new Jmh(work, 1);
        Jmh largeHeap = new Jmh(work, 6);
        Row loads = tenfold("Load ten times the records, under -Xmx1g", smallHeap, "loadStream", RECORDS, SECONDS, 12);
        tenfold("Read in a file ten times larger", largeHeap, "read", RECORDS, MICROSECONDS, 1.5);
        tenfold("Transaction in a file ten times larger", largeHeap, "commit", RECORDS, MICROSECONDS, 1.5);
        tenfold("Restart with ten times the log", largeHeap, "restart", TRANSACTIONS, SECONDS, 12);
        tenfold("ADACDC with ten times the log", largeHeap, "capture", TRANSACTIONS, SECONDS, 12);
        Sample first = loads.samples().values().iterator().next();
        // A load that fails, or runs out of heap, ends the benchmark.
        Sample huge = Sample.of(smallHeap.runOnce("loadStream", Contender.ADASIM, PAST_THREE_BYTES));
        report.accept(new Row(
                "Load past the 3-byte ISN limit, under -Xmx1g",
                "s",
                Map.of("17,000,000 records", huge),
                huge.median() / first.median(),
                "that it loads",
                true,
                ""));
    }

    private Row tenfold(String title, Jmh jmh, String benchmark, Size size, Unit unit, double most) throws Exception {
        Turns turns = new Turns();
        for (long count : List.of(size.small(), 10 * size.small())) {
            turns.add(
                    Words.of("%,d %s", count, size.noun()),
                    () -> jmh.run(benchmark, Contender.ADASIM, count).map(unit.ofScore()));
        }
        Row row = Row.cost(title, unit.symbol(), turns.take(rounds), most);
        report.accept(row);
        return row;
    }
}
