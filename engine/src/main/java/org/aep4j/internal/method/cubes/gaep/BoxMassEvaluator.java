package org.aep4j.internal.method.cubes.gaep;

import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.CornerMasses;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Weighs boxes that are given by two corners. For one thread. */
final class BoxMassEvaluator {
    final CornerMasses masses;
    private final RootQuasiSimplex region;
    private final double[][] fromTerms;
    private final double[][] toTerms;

    BoxMassEvaluator(RootQuasiSimplex region, JointKernel kernel) {
        this.region = region;
        this.masses = new CornerMasses(kernel);
        this.fromTerms = new double[region.dimension][BoxMasses.CAPACITY];
        this.toTerms = new double[region.dimension][BoxMasses.CAPACITY];
    }

    void weigh(TileMath math, double[][] from, double[][] to, int count) {
        terms(math, from, to, count);
        masses.evaluate(math, fromTerms, toTerms, count);
    }

    /** The signed sum of the masses, in the first box's place. */
    void weighTogether(TileMath math, double[][] from, double[][] to, double[] signs, int count) {
        terms(math, from, to, count);
        // Reversed along an odd number of axes, a box of sign −1 comes out negative by itself. Otherwise one is turned
        // back.
        double[] near = fromTerms[0];
        double[] far = toTerms[0];
        for (int i = 0; i < count && region.dimension % 2 == 0; i++) {
            int survivalForm = ThresholdSide.isSame(signs[i], -1);
            double swapped = ThresholdSide.select(survivalForm, far[i], near[i]);
            far[i] = ThresholdSide.select(survivalForm, near[i], far[i]);
            near[i] = swapped;
        }
        masses.evaluateTotal(math, fromTerms, toTerms, count);
    }

    private void terms(TileMath math, double[][] from, double[][] to, int count) {
        for (int axis = 0; axis < region.dimension; axis++) {
            terms(math, axis, from[axis], fromTerms[axis], count);
            terms(math, axis, to[axis], toTerms[axis], count);
        }
    }

    private void terms(TileMath math, int axis, double[] coordinates, double[] terms, int count) {
        double lowerEnd = region.lowerEnd(axis);
        for (int i = 0; i < count; i++) {
            terms[i] = coordinates[i] - lowerEnd;
        }
        masses.terms(math, axis, terms, count);
    }

    /** What turns the difference over a box's corners into its mass: a box with sign −1 is reversed along every axis. */
    double orientation(double sign) {
        return region.dimension % 2 == 0 ? 1 : sign;
    }
}
