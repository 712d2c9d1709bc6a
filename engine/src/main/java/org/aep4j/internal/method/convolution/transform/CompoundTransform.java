package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.method.convolution.transform.TransformWorkspace.Buffer;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.kernel.BlockKernels;

/** The transform of a compound that has one lane: its count's generating function, at the transform of a claim. */
record CompoundTransform(CountGeneratingFunction count, LossTransform claim) implements LossTransform {
    @Override
    public TransformSize size() {
        return claim.size();
    }

    @Override
    public Transform evaluate(TransformWorkspace workspace, Tile tile, int depth) {
        Transform out = claim.evaluate(workspace, tile, depth);
        for (int row = 0; row < tile.tilts().cutRows(); row++) {
            double ofClaim = row < tile.tilts().size() ? out.cumulants[row] : 0;
            out.cuts[row] *= Double.isInfinite(cumulant(ofClaim)) ? 1 : Math.min(count.tiltedMean(ofClaim), 1e200);
        }
        for (int rung = 0; rung < tile.tilts().size(); rung++) {
            out.cumulants[rung] = cumulant(out.cumulants[rung]);
        }
        out.means[0] *= count.tiltedMean(out.logMasses[0]);
        out.logMasses[0] = count.cumulant(out.logMasses[0]);
        if (tile.line() == null) {
            return out;
        }
        int rows = tile.values();
        double tilt = out.logScales[0];
        out.logScales[0] = cumulant(tilt);
        if (Double.isInfinite(out.logScales[0])) {
            // No lane will be given a tilt at which its transform diverges.
            return out;
        }
        if (!tile.withSlope()) {
            count.tilt(tilt).apply(workspace.math().kernels(), out.re, out.im, null, null, rows);
            return out;
        }
        BlockKernels kernels = workspace.kernels();
        double[] derivativeRe = workspace.buffer(Buffer.ROW_RE, rows);
        double[] derivativeIm = workspace.buffer(Buffer.ROW_IM, rows);
        kernels.complexMultiply(out.re, out.im, out.slopeRe, out.slopeIm, rows);
        count.tilt(tilt).apply(workspace.math().kernels(), out.re, out.im, derivativeRe, derivativeIm, rows);
        kernels.complexDivide(out.re, out.im, derivativeRe, derivativeIm, rows);
        kernels.complexMultiply(derivativeRe, derivativeIm, out.slopeRe, out.slopeIm, rows);
        return out;
    }

    private double cumulant(double ofClaim) {
        return Double.isInfinite(ofClaim) ? ofClaim : count.cumulant(ofClaim);
    }
}
