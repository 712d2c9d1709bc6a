package org.aep4j.internal.method.cubes.gaep;

import org.aep4j.internal.model.joint.BoxMasses;
import org.aep4j.internal.model.joint.CornerMasses;
import org.aep4j.internal.model.joint.JointKernel;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Computes the masses of a tile of boxes, each given by two opposite corners, by axis and box. Not thread-safe. */
final class BoxMassEvaluator {
    /** Holds the results of the last call. */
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

    /** Computes each box's alternating sum over its corners. Times {@link #orientation}, that is its mass. */
    void evaluate(TileMath math, double[][] from, double[][] to, int count) {
        terms(math, from, to, count);
        masses.evaluate(math, fromTerms, toTerms, count);
    }

    /** Computes Σ sign·mass over the boxes, and leaves it at index 0 of the results. */
    void evaluateSignedSum(TileMath math, double[][] from, double[][] to, double[] signs, int count) {
        terms(math, from, to, count);
        // A box of sign −1 is reversed along all d axes, which multiplies its mass by (−1)^d. For odd d that is its
        // sign already. For even d, swapping its ends along the first axis makes it so.
        double[] near = fromTerms[0];
        double[] far = toTerms[0];
        for (int i = 0; i < count && region.dimension % 2 == 0; i++) {
            int reversed = ThresholdSide.isSame(signs[i], -1);
            double swapped = ThresholdSide.select(reversed, far[i], near[i]);
            far[i] = ThresholdSide.select(reversed, near[i], far[i]);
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

    /** Converts coordinates along one axis to {@link JointKernel#terms}, the kernel's inputs. */
    private void terms(TileMath math, int axis, double[] coordinates, double[] terms, int count) {
        double lowerEnd = region.lowerEnd(axis);
        for (int i = 0; i < count; i++) {
            terms[i] = coordinates[i] - lowerEnd;
        }
        masses.terms(math, axis, terms, count);
    }

    /**
     * The factor sign^d that turns a node's alternating sum into a mass: a box of sign −1 is reversed along every axis.
     */
    double orientation(double sign) {
        return region.dimension % 2 == 0 ? 1 : sign;
    }
}
