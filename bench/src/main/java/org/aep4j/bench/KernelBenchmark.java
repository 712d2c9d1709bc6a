package org.aep4j.bench;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time for one value in each kernel. The functions work in place, so their times include a copy. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.COUNT)
public class KernelBenchmark extends JmhSettings {
    static final int COUNT = 1024;
    private static final int ROWS = COUNT / Kernels.LANES;
    private static final int TERMS = 3;

    @Param({"vector", "scalar"})
    String backend;

    private final double[] input =
            new SplittableRandom(1).doubles(COUNT, 0.01, 0.5).toArray();
    private final double[] x = new double[COUNT];
    private final double[] spare = new double[COUNT];
    private final double[] weights = new double[ROWS];
    private final int[] rows = new int[ROWS];
    private final int[] termRows = new int[ROWS * TERMS];
    private Kernels kernels;

    @Setup
    public void choose() {
        VectorSupport support = VectorSupport.get();
        kernels = backend.equals("scalar")
                ? VectorSupport.scalarKernels()
                : Objects.requireNonNull(support.kernels(), support.description());
        Arrays.setAll(weights, i -> i % 2 == 0 ? 1 : -1);
        Arrays.setAll(rows, i -> i * Kernels.LANES);
        Arrays.setAll(termRows, i -> i * 7 % ROWS * Kernels.LANES);
    }

    private double[] fresh() {
        System.arraycopy(input, 0, x, 0, COUNT);
        return x;
    }

    @Benchmark
    public void exp() {
        kernels.exp(-3, 0, fresh(), spare, COUNT);
    }

    @Benchmark
    public void foldedExp() {
        kernels.foldedExp(-3, false, fresh(), spare, COUNT);
    }

    @Benchmark
    public void log() {
        kernels.log(1, 1, fresh(), spare, COUNT);
    }

    @Benchmark
    public void logOfFolded() {
        kernels.logOfFolded(false, fresh(), spare, COUNT);
    }

    @Benchmark
    public void sumRows() {
        kernels.sumRows(input, termRows, TERMS, x);
    }

    @Benchmark
    public void accumulate() {
        kernels.accumulate(input, rows, weights, spare);
    }

    @Benchmark
    public void coordinates() {
        kernels.coordinates(input, input, 0, weights, 243, 100, x);
    }

    /** (1 + x)^−2.5, which is a Clayton copula's value from its sum of terms. */
    @Benchmark
    public void power() {
        kernels.log(1, 1, fresh(), spare, COUNT);
        kernels.foldedExp(-2.5, false, x, spare, COUNT);
    }

    /** The same by {@link Math#pow}, whatever the back end. */
    @Benchmark
    public void powerByLibrary() {
        for (int i = 0; i < COUNT; i++) {
            x[i] = Math.pow(1 + input[i], -2.5);
        }
    }
}
