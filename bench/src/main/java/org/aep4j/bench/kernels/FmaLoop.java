package org.aep4j.bench.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Fused multiply-adds at the processor's full rate: twelve independent sums in registers, with no load or store. */
final class FmaLoop {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int SUMS = 12;
    private static final int STEPS = 2000;

    private final double[] sums = new double[SUMS * SPECIES.length()];

    long operations() {
        return (long) STEPS * sums.length;
    }

    void run() {
        int step = SPECIES.length();
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, 0);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, step);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, 2 * step);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, 3 * step);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, sums, 4 * step);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, sums, 5 * step);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, sums, 6 * step);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, sums, 7 * step);
        DoubleVector s8 = DoubleVector.fromArray(SPECIES, sums, 8 * step);
        DoubleVector s9 = DoubleVector.fromArray(SPECIES, sums, 9 * step);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, sums, 10 * step);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, sums, 11 * step);
        for (int i = 0; i < STEPS; i++) {
            s0 = half.fma(half, s0);
            s1 = half.fma(half, s1);
            s2 = half.fma(half, s2);
            s3 = half.fma(half, s3);
            s4 = half.fma(half, s4);
            s5 = half.fma(half, s5);
            s6 = half.fma(half, s6);
            s7 = half.fma(half, s7);
            s8 = half.fma(half, s8);
            s9 = half.fma(half, s9);
            s10 = half.fma(half, s10);
            s11 = half.fma(half, s11);
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, step);
        s2.intoArray(sums, 2 * step);
        s3.intoArray(sums, 3 * step);
        s4.intoArray(sums, 4 * step);
        s5.intoArray(sums, 5 * step);
        s6.intoArray(sums, 6 * step);
        s7.intoArray(sums, 7 * step);
        s8.intoArray(sums, 8 * step);
        s9.intoArray(sums, 9 * step);
        s10.intoArray(sums, 10 * step);
        s11.intoArray(sums, 11 * step);
    }
}
