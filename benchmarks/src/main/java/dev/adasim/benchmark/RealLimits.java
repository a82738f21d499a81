package dev.adasim.benchmark;

import dev.adasim.benchmark.contender.Contender;
import dev.adasim.benchmark.jmh.Folders;
import dev.adasim.engine.block.Words;
import dev.adasim.engine.space.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** What it costs to build a database at the real RABN limits, under -Xmx256m. */
record RealLimits(Path work, Consumer<Row> report) {
    private static final long TEN_CYLINDERS = 1490;
    private static final long MOST_HOST_BYTES = 50_000_000;

    void run() throws IOException {
        Sample small = milliseconds(TEN_CYLINDERS);
        for (int rabnSize : List.of(3, 4)) {
            long blocks = Limits.highestRabn(rabnSize);
            Row row = Row.cost(
                    "Store in the last block of RABNSIZE=" + rabnSize,
                    "ms",
                    Row.pair("10 cylinders", small, Words.of("%,d blocks", blocks), milliseconds(blocks)),
                    3);
            long bytes = Folders.bytes(Contender.ADASIM.folderIn(work, blocks));
            report.accept(
                    rabnSize == 3
                            ? row
                            : new Row(
                                    row.work(),
                                    row.unit(),
                                    row.samples(),
                                    row.ratio(),
                                    "under 50 MB on the host",
                                    bytes < MOST_HOST_BYTES,
                                    Words.of("%,d bytes.", bytes)));
        }
    }

    private Sample milliseconds(long blocks) {
        DoubleStream seconds = new Jmh(work, 0.25).run("storeInLastBlock", Contender.ADASIM, blocks);
        return Sample.of(seconds.map(each -> 1000 * each));
    }
}
