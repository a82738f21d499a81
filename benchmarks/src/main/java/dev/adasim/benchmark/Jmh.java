package dev.adasim.benchmark;

import dev.adasim.benchmark.contender.Contender;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in a JVM of its own, and gives the score of each iteration. */
record Jmh(Path work, double heapGigabytes) {
    DoubleStream run(String benchmark, Contender contender, long size) {
        return run(options(benchmark, contender, size));
    }

    DoubleStream runOnce(String benchmark, Contender contender, long size) {
        return run(options(benchmark, contender, size).warmupIterations(0).measurementIterations(1));
    }

    private ChainedOptionsBuilder options(String benchmark, Contender contender, long size) {
        long megabytes = (long) (heapGigabytes * 1024);
        return new OptionsBuilder()
                .include("\\." + benchmark + "$")
                .param("contender", contender.name())
                .param("size", Long.toString(size))
                .param("work", work.toString())
                .forks(1)
                .jvmArgs(
                        "-Xms" + megabytes + "m", "-Xmx" + megabytes + "m", "-XX:+UseParallelGC", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static DoubleStream run(ChainedOptionsBuilder options) {
        try {
            return new Runner(options.build())
                    .runSingle().getBenchmarkResults().stream()
                            .flatMap(result -> result.getIterationResults().stream())
                            .mapToDouble(
                                    iteration -> iteration.getPrimaryResult().getScore());
        } catch (RunnerException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
