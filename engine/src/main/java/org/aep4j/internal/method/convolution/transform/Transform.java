package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The transform M(z) = E[exp(z·Y) | W] of one variable Y, for the lanes of a {@link Tile}. Blocks may be too long. */
public final class Transform {
    /** log M at each tilt of the ladder, by tilt and then by lane. It is an upper bound where M underflows. */
    public double[] cumulants = {};

    /**
     * By tilt and then by lane, the expected number of amounts that are cut, under the tilted law: those cut above for
     * a negative tilt, and below for a positive one. Two more rows have those below and above without a tilt.
     */
    public double[] cuts = {};

    /** log M(0), which is below 0 if amounts are dropped. */
    public double[] logMasses = {};

    /** M′(0)/M(0). */
    public double[] means = {};

    /** log M(θ) at the line's tilt. */
    public double[] logScales = {};

    /** M(z)/M(θ), whose modulus is at most about 1. */
    public double[] re = {};

    public double[] im = {};

    /** M′(z)/M(z). */
    public double[] slopeRe = {};

    public double[] slopeIm = {};

    /** Makes room for a tile. The contents are then stale. */
    Transform sizedFor(Tile tile) {
        cumulants = atLeast(cumulants, tile.tilts().size() * tile.lanes());
        cuts = atLeast(cuts, tile.tilts().cutRows() * tile.lanes());
        logMasses = atLeast(logMasses, tile.lanes());
        means = atLeast(means, tile.lanes());
        logScales = atLeast(logScales, tile.lanes());
        re = atLeast(re, tile.values());
        im = atLeast(im, tile.values());
        slopeRe = atLeast(slopeRe, tile.withSlope() ? tile.values() : 0);
        slopeIm = atLeast(slopeIm, tile.withSlope() ? tile.values() : 0);
        return this;
    }

    static double[] atLeast(double[] array, int length) {
        return array.length >= TileMath.padded(length) ? array : new double[TileMath.padded(length)];
    }

    /**
     * Sets the masses and the means, given that the means hold moments about an origin.
     *
     * @param defective whether the masses may be below 1. They are otherwise not read
     */
    void normaliseMeans(TransformWorkspace workspace, double[] masses, boolean defective, double origin, int lanes) {
        Arrays.fill(logMasses, 0, lanes, 0);
        if (defective) {
            workspace.log(masses, logMasses, lanes);
            workspace.math().multiply(workspace.reciprocals(masses, lanes), means, lanes);
        }
        workspace.math().affine(1, origin, means, lanes);
    }

    /** The transform of 0. */
    static Transform ofZero(Tile tile) {
        Transform zero = new Transform().sizedFor(tile);
        Arrays.fill(zero.re, 1);
        return zero;
    }

    /** Adds so many independent copies of another variable, whose complex values are overwritten. */
    void add(BlockKernels kernels, Tile tile, Transform other, int copies) {
        addScaled(copies, other.cumulants, cumulants, tile.tilts().size() * tile.lanes());
        addScaled(copies, other.cuts, cuts, tile.tilts().cutRows() * tile.lanes());
        addScaled(copies, other.logMasses, logMasses, tile.lanes());
        addScaled(copies, other.means, means, tile.lanes());
        if (tile.line() != null) {
            addScaled(copies, other.logScales, logScales, tile.lanes());
            if (copies > 1) {
                kernels.complexPower(copies, other.re, other.im, tile.values());
            }
            kernels.complexMultiply(other.re, other.im, re, im, tile.values());
        }
    }

    private static void addScaled(double factor, double[] addends, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * addends[i];
        }
    }
}
