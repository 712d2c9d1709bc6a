package org.aep4j.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A whole run of {@link PlainAep}. */
public class BaselineBenchmark extends JmhSettings {
    @Param({"2", "3", "4", "5"})
    int dimension;

    @Benchmark
    public double run() {
        PaperModel paper = PaperModel.of(dimension);
        return new PlainAep(paper.shapes(), paper.theta, paper.baselineLevels).cdf(PaperModel.THRESHOLD);
    }
}
