package dev.adasim.benchmark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;

/** Measurements that are to be compared. They take turns, so that a drift of the host's speed falls on all alike. */
final class Turns {
    private final Map<String, Callable<DoubleStream>> measurements = new LinkedHashMap<>();

    Turns add(String name, Callable<DoubleStream> measurement) {
        measurements.put(name, measurement);
        return this;
    }

    /** Gives the values of all rounds, by name and in the order of adding. */
    Map<String, Sample> take(int rounds) throws Exception {
        Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, Callable<DoubleStream>> turn : measurements.entrySet()) {
                turn.getValue().call().forEach(values.computeIfAbsent(turn.getKey(), name -> DoubleStream.builder()));
            }
        }
        Map<String, Sample> samples = new LinkedHashMap<>();
        values.forEach((name, each) -> samples.put(name, Sample.of(each.build())));
        return samples;
    }
}
