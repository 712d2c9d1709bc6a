package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.transform.TransformWorkspace.Buffer;
import org.aep4j.internal.numerics.kernel.BlockKernels;

/**
 * The transform of a compound whose count depends on the latent variable: a polynomial in the transform of a claim,
 * with the count's conditional masses as its coefficients.
 */
record DrivenCompoundTransform(PointMasses counts, LossTransform claim) implements LossTransform {
    /** An FFT takes about as long as this many steps of Horner's rule. It affects only the limit on work. */
    private static final double STEPS_PER_FFT = 8;

    @Override
    public TransformSize size() {
        TransformSize own = claim.size();
        return new TransformSize(
                own.bytes() + counts.bytes(),
                counts.count(),
                counts.count() / STEPS_PER_FFT,
                own.displacement(),
                own.rareDisplacement());
    }

    @Override
    public Transform evaluate(TransformWorkspace workspace, Tile tile, int depth) {
        int lanes = tile.lanes();
        Transform ofClaim = claim.evaluate(workspace, tile.unconditional(), depth + 1);
        Transform out = workspace.transform(depth, tile);
        double[] masses = counts.masses(workspace, tile.nodes());
        if (ofClaim.logMasses[0] == 0) {
            counts.setMeans(workspace, masses, out, lanes);
        } else {
            // Dropping claims tilts the count.
            double[] tilted = workspace.buffer(Buffer.GRID, counts.count() * lanes);
            System.arraycopy(masses, 0, tilted, 0, counts.count() * lanes);
            counts.tilt(workspace, tilted, ofClaim.logMasses[0], out.logScales, lanes);
            counts.setMeans(workspace, tilted, out, lanes);
            System.arraycopy(out.logScales, 0, out.logMasses, 0, lanes);
        }
        for (int row = 0; row < tile.tilts().cutRows(); row++) {
            for (int lane = 0; lane < lanes; lane++) {
                double claims = row < tile.tilts().size() ? counts.position(counts.count() - 1) : out.means[lane];
                out.cuts[row * lanes + lane] = claims * ofClaim.cuts[row];
            }
        }
        workspace.math().scale(ofClaim.means[0], out.means, lanes);
        counts.setCumulants(
                workspace, masses, rung -> ofClaim.cumulants[rung], tile.tilts().size(), out.cumulants, lanes);
        BromwichLine line = tile.line();
        if (line == null) {
            return out;
        }
        int rows = line.rows();
        BlockKernels kernels = workspace.kernels();
        counts.tilt(workspace, masses, ofClaim.logScales[0], out.logScales, lanes);
        polynomial(kernels, masses, ofClaim, out.re, out.im, rows, lanes);
        double[] ones = workspace.filled(Buffer.LANE_FACTORS, lanes, 1);
        if (tile.withSlope()) {
            counts.weightByPosition(masses, lanes);
            polynomial(kernels, masses, ofClaim, out.slopeRe, out.slopeIm, rows, lanes);
            kernels.complexDivide(out.re, out.im, out.slopeRe, out.slopeIm, tile.values());
            kernels.scale(ones, ofClaim.slopeRe, ofClaim.slopeIm, out.slopeRe, out.slopeIm, rows, lanes);
        }
        if (counts.position(0) > 0) {
            kernels.complexPower((int) counts.position(0), ofClaim.re, ofClaim.im, rows);
            kernels.scale(ones, ofClaim.re, ofClaim.im, out.re, out.im, rows, lanes);
        }
        return out;
    }

    /** The polynomial divided by its least power. */
    private void polynomial(
            BlockKernels kernels, double[] coefficients, Transform at, double[] re, double[] im, int rows, int lanes) {
        Arrays.fill(re, 0, rows * lanes, 0);
        Arrays.fill(im, 0, rows * lanes, 0);
        for (int power = counts.count() - 1; power >= 0; power--) {
            Checkpoint.poll();
            kernels.horner(coefficients, power, at.re, at.im, re, im, rows, lanes);
        }
    }
}
