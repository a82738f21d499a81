package dev.adasim.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.adasim.benchmark.jmh.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The benchmark command. It exits with 1 if a target is missed, and fails if the databases disagree. */
@CommandLine.Command(name = "benchmarks/run", mixinStandardHelpOptions = true)
public final class Benchmarks implements Callable<Integer> {
    enum Part {
        PEERS,
        PROGRAMS,
        SCALE,
        LIMITS
    }

    @CommandLine.Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}; all if none is named.")
    private List<Part> parts = List.of(Part.values());

    @CommandLine.Option(names = "--json", paramLabel = "FILE", description = "Also write the rows as JSON.")
    private @Nullable Path json;

    @CommandLine.Option(names = "--folder", description = "Where the databases go; they need about 8 GB.")
    private Path folder = Path.of(System.getProperty("java.io.tmpdir"));

    @CommandLine.Option(
            names = "--rounds",
            description = "How often the contenders take turns; ${DEFAULT-VALUE} if not given.")
    private int rounds = 2;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        System.out.printf(
                "Java %s, %d cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
        Path work = Files.createTempDirectory(folder, "adasim-benchmark");
        List<Row> rows = new ArrayList<>();
        Consumer<Row> report = row -> {
            System.out.println(row.text());
            rows.add(row);
        };
        try {
            for (Part part : parts) {
                switch (part) {
                    case PEERS -> new Peers(work, rounds, report).run();
                    case PROGRAMS -> new Programs(work, rounds, report).run();
                    case SCALE -> new Scale(work, rounds, report).run();
                    case LIMITS -> new RealLimits(work, report).run();
                }
            }
        } finally {
            Folders.delete(work);
        }
        if (json != null) {
            new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.toFile(), rows);
        }
        return rows.stream().allMatch(Row::met) ? 0 : 1;
    }
}
