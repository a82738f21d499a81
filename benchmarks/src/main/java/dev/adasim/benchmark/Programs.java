package dev.adasim.benchmark;

import dev.adasim.benchmark.contender.Contender;
import dev.adasim.benchmark.contender.Person;
import dev.adasim.benchmark.contender.Store;
import dev.adasim.benchmark.jmh.Folders;
import dev.adasim.engine.block.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Whole commands, from the start of their process to its end. */
record Programs(Path work, int rounds, Consumer<Row> report) {
    private static final Path ROOT = Path.of(System.getProperty("adasim.root", "."));
    private static final Path ADASIM = ROOT.resolve("adasim");
    private static final Path RESOURCES = ROOT.resolve("benchmarks/src/main/resources/dev/adasim/benchmark");
    private static final Path SCENARIO = RESOURCES.resolve("people.yaml");
    private static final int PLANNED_RECORDS = 2_000_000;
    private static final int STARTS_FOR_A_ROUND = 7;

    /** A JVM that does nothing. */
    static final class Bare {
        private Bare() {}

        public static void main(String[] arguments) {}
    }

    void run() throws Exception {
        output(ADASIM, "--version");
        track();
        export();
        plan();
        Turns plans = new Turns()
                .add("1,000,000 records", () -> planInSmallHeap(1_000_000))
                .add("10,000,000 records", () -> planInSmallHeap(10_000_000));
        report.accept(Row.cost("Plan ten times the records, under -Xmx1g", "s", plans.take(1), 12));
    }

    private void track() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path classes = ROOT.resolve("benchmarks/target/classes");
        Turns turns = new Turns()
                .add("bare JVM", () -> DoubleStream.of(1000 * seconds(java, "-cp", classes, Bare.class.getName())))
                .add("adasim", () -> DoubleStream.of(1000 * seconds(ADASIM, "track", "3390", "4096")));
        report.accept(Row.cost("adasim track", "ms", turns.take(STARTS_FOR_A_ROUND * rounds), 4));
    }

    /** Hercules starts from an image that is sparse but not compressed, which is its quickest source. */
    private void export() throws Exception {
        Path site = Folders.emptied(work.resolve("export"));
        try (Store store = Contender.ADASIM.in(site, Peers.RECORDS)) {
            store.load(Person.stream(Peers.RECORDS));
        }
        Path ours = work.resolve("ours.cckd");
        Path source = work.resolve("source.cckd");
        Path theirs = work.resolve("theirs.cckd");
        Object[] export = {ADASIM, "dasd", "export", "DATA01", ours, "--site", site, "--compress", "--replace"};
        Object[] copy = {"dasdcopy", "-q", "-r", "-z", "-o", "CCKD", source, theirs};
        output(export);
        output("dasdcopy", "-q", "-r", "-0", "-o", "CCKD", ours, source);
        Map<String, Sample> rates = new Turns()
                .add("adasim", () -> DoubleStream.of(60 / seconds(export)))
                .add("dasdcopy", () -> DoubleStream.of(60 / seconds(copy)))
                .take(rounds);
        report.accept(Row.againstPeers("Export a loaded 3390-3, compressed", "exports/min", rates, 1)
                .withLimit(Words.of("Images of %,d and %,d bytes.", Files.size(ours), Files.size(theirs))));
    }

    private void plan() throws Exception {
        Map<String, Sample> rates = new Turns()
                .add("adasim", () -> DoubleStream.of(PLANNED_RECORDS / seconds(ADASIM, "plan", SCENARIO)))
                .add("native SQLite", () -> DoubleStream.of(PLANNED_RECORDS / secondsOfNativeLoad()))
                .take(rounds);
        report.accept(Row.againstPeers("A whole plan of two million generated records", "records/s", rates, 1.5));
    }

    private double secondsOfNativeLoad() throws IOException, InterruptedException {
        return Double.parseDouble(
                output("python3", RESOURCES.resolve("load.py"), work.resolve("native.db"), PLANNED_RECORDS));
    }

    private static DoubleStream planInSmallHeap(long records) throws IOException, InterruptedException {
        return DoubleStream.of(
                seconds("env", "JAVA_OPTS=-Xmx1g", ADASIM, "plan", SCENARIO, "--set", "files.records=" + records));
    }

    private static double seconds(Object... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        output(command);
        return (System.nanoTime() - start) / 1e9;
    }

    private static String output(Object... command) throws IOException, InterruptedException {
        List<String> words = Arrays.stream(command).map(String::valueOf).toList();
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(words + " failed: " + output);
        }
        return output;
    }
}
