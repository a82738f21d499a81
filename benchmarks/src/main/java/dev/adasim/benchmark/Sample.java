package dev.adasim.benchmark;

import dev.adasim.engine.block.Words;
import java.util.stream.DoubleStream;

/** The runs of one measurement. */
public record Sample(double median, double least, double most, int runs) {
    static Sample of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        double median = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
        return new Sample(median, sorted[0], sorted[sorted.length - 1], sorted.length);
    }

    String text() {
        String number = median < 100 ? "%.3g" : "%,.0f";
        return Words.of(number + " (" + number + " to " + number + ")", median, least, most);
    }
}
