package org.aep4j.internal.model.copula.archimedean;

import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The kernel ψ(Σ g(u_k)), whose terms are the values of g. */
record GeneratorSum(Generator generator) implements CopulaKernel {
    /** The largest g, and the inverse of the least, that leaves a factor of 1e8 in hand for a sum. */
    private static final double SAFE_MAGNITUDE = 1e300;

    /** Whether g stays within the range of a double for every probability from resolution to 1 − resolution. */
    static boolean resolves(Generator generator, double resolution) {
        TileMath math = TileMath.scalar(2);
        double[] ends = math.newArray();
        ends[0] = resolution;
        ends[1] = -resolution;
        generator.apply(math, ends, 2);
        return ends[0] < SAFE_MAGNITUDE && ends[1] > 1 / SAFE_MAGNITUDE;
    }

    @Override
    public void terms(TileMath math, double[] u, int count) {
        generator.apply(math, u, count);
    }

    @Override
    public void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out) {
        math.kernels().sumRows(table, rows, dimension, out);
        generator.invert(math, out, rows.length / dimension * Kernels.LANES);
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return generator.hasAbsoluteRounding();
    }
}
