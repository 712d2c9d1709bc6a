package org.aep4j.internal.model.joint;

import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The masses of a tile of boxes, each as a whole number and a fraction, so that one near 1 keeps the digits of its
 * complement. The results stay until the next call. For one thread.
 */
public abstract class BoxMasses {
    /** The most boxes in a call: one tile. */
    public static final int CAPACITY = 256;

    /**
     * The rows of corner values in one call of a kernel, unless one group of boxes has more corners. Chosen, not
     * fitted.
     */
    static final int ROWS_PER_BLOCK = 128;

    /** By box, the whole number of its mass. */
    public final double[] whole = new double[CAPACITY];
    /** By box, the rest of its mass. */
    public final double[] fraction = new double[CAPACITY];

    /**
     * By box, the sum of the squares of the values that its fraction is the difference of, which scales its rounding.
     */
    public final double[] squares = new double[CAPACITY];

    /** For boxes given by the risks' own values. Independent risks need no corners, and so may be many. */
    public static BoxMasses atValues(JointDistribution joint) {
        return joint.isIndependent() ? new ProductMasses(joint) : new CornerMasses(joint.kernelAtValues());
    }

    /** A {@link TileMath} whose arrays are long enough for a block. */
    public final TileMath newMath(Kernels kernels) {
        return new TileMath(kernels, Math.max(ROWS_PER_BLOCK, valuesPerBox()) * Kernels.LANES);
    }

    /** The number of probabilities that one mass is made of. */
    public abstract int valuesPerBox();

    /** See {@link JointKernel#hasAbsoluteRounding}. */
    public abstract boolean hasAbsoluteRounding();

    /** Replaces coordinates along an axis with the terms that {@link #evaluate} wants. */
    public abstract void terms(TileMath math, int axis, double[] coordinates, int count);

    /** Takes the terms of each axis at both ends. Every axis along which a box is reversed negates its mass. */
    public abstract void evaluate(TileMath math, double[][] from, double[][] to, int count);

    public final double mass(int box) {
        return whole[box] + fraction[box];
    }
}
