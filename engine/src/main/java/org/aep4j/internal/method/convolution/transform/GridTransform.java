package org.aep4j.internal.method.convolution.transform;

import java.util.List;
import org.aep4j.internal.method.convolution.transform.TransformWorkspace.Buffer;
import org.aep4j.internal.numerics.fourier.RealFft;
import org.aep4j.internal.numerics.kernel.BlockKernels;

/**
 * The transform of an amount from its masses on a grid, which are tilted, wrapped on the period and given to an FFT.
 */
record GridTransform(Grid grid, List<GridSegment> segments, boolean defective, TransformSize size)
        implements LossTransform {
    @Override
    public Transform evaluate(TransformWorkspace workspace, Tile tile, int depth) {
        int lanes = tile.lanes();
        BromwichLine line = tile.line();
        int periodValues = line == null ? 0 : line.period() * lanes;
        double[] sums = workspace.filled(Buffer.SUMS, (tile.tilts().size() + 2) * lanes, 0);
        double[] period = workspace.filled(Buffer.PERIOD, periodValues, 0);
        double[] slopePeriod = workspace.filled(Buffer.SLOPE_PERIOD, tile.withSlope() ? periodValues : 0, 0);
        for (GridSegment segment : segments) {
            double[] masses = segment.masses(workspace, tile.nodes());
            if (masses == null) {
                continue;
            }
            addToSums(workspace, tile, segment, masses, sums);
            if (line != null) {
                double[] factors = workspace.buffer(Buffer.ROW_FACTORS, GridSegment.MOST_POINTS);
                double offset = segment.firstPoint() - origin(line.tilt());
                for (int l = 0; l < segment.points(); l++) {
                    factors[l] = line.tilt() * (offset + l);
                }
                workspace.math().exp(1, factors, segment.points());
                wrap(workspace, line, segment, factors, masses, period, lanes);
                if (tile.withSlope()) {
                    for (int l = 0; l < segment.points(); l++) {
                        factors[l] *= segment.firstPoint() - firstPoint() + l;
                    }
                    wrap(workspace, line, segment, factors, masses, slopePeriod, lanes);
                }
            }
        }
        Transform out = workspace.transform(depth, tile);
        setCumulants(workspace, tile, sums, out);
        if (line != null) {
            setTransform(workspace, tile, line, period, slopePeriod, out);
        }
        return out;
    }

    private long firstPoint() {
        return segments.get(0).firstPoint();
    }

    /** The point from which exponents are measured: the first, unless they would then overflow. */
    private double origin(double tilt) {
        GridSegment last = segments.get(segments.size() - 1);
        return tilt <= 0
                ? (double) firstPoint()
                : Math.max(
                        (double) firstPoint(),
                        Math.ceil(last.firstPoint() + last.points() - GridSegment.MOST_EXPONENT / tilt));
    }

    /**
     * Adds a segment to Σ g·exp(θ·(l − origin)) for each tilt, and in two more rows to Σ g·(l − first point) and Σ g.
     */
    private void addToSums(
            TransformWorkspace workspace, Tile tile, GridSegment segment, double[] masses, double[] sums) {
        TiltLadder tilts = tile.tilts();
        int rungs = tilts.size();
        int lanes = tile.lanes();
        BlockKernels kernels = workspace.kernels();
        double[] partial = workspace.buffer(Buffer.PARTIAL_SUMS, (rungs + 2) * lanes);
        kernels.multiply(tilts.powers, rungs + 2, GridSegment.MOST_POINTS, segment.points(), masses, 0, partial, lanes);
        double[] factors = workspace.buffer(Buffer.EXPONENTS, rungs + 2);
        for (int rung = 0; rung < rungs; rung++) {
            factors[rung] = tilts.tilt(rung) * (segment.firstPoint() - origin(tilts.tilt(rung)));
        }
        workspace.exp(factors, rungs);
        factors[rungs] = (double) (segment.firstPoint() - firstPoint());
        factors[rungs + 1] = 1;
        kernels.addScaledRows(factors, partial, 0, rungs + 1, sums, 0, lanes);
        kernels.addScaledRows(factors, partial, rungs + 1, 1, sums, rungs, lanes);
        factors[rungs] = 1;
        kernels.addScaledRows(factors, partial, rungs, 1, sums, rungs + 1, lanes);
    }

    private static void wrap(
            TransformWorkspace workspace,
            BromwichLine line,
            GridSegment segment,
            double[] factors,
            double[] masses,
            double[] period,
            int lanes) {
        for (int done = 0; done < segment.points(); ) {
            int row = (int) ((segment.firstPoint() + done) & (line.period() - 1));
            int rows = Math.min(segment.points() - done, line.period() - row);
            workspace.kernels().addScaledRows(factors, masses, done, rows, period, row, lanes);
            done += rows;
        }
    }

    private void setCumulants(TransformWorkspace workspace, Tile tile, double[] sums, Transform out) {
        TiltLadder tilts = tile.tilts();
        int lanes = tile.lanes();
        workspace.log(sums, out.cumulants, tilts.size() * lanes);
        for (int rung = 0; rung < tilts.size(); rung++) {
            double shift = tilts.tilt(rung) * origin(tilts.tilt(rung)) - tilts.spreadCumulant(rung);
            for (int lane = 0; lane < lanes; lane++) {
                out.cumulants[rung * lanes + lane] += shift;
            }
        }
        System.arraycopy(sums, tilts.size() * lanes, out.means, 0, lanes);
        System.arraycopy(sums, (tilts.size() + 1) * lanes, sums, 0, lanes);
        out.normaliseMeans(workspace, sums, defective, (double) firstPoint(), lanes);
    }

    private void setTransform(
            TransformWorkspace workspace,
            Tile tile,
            BromwichLine line,
            double[] period,
            double[] slopePeriod,
            Transform out) {
        int lanes = tile.lanes();
        BlockKernels kernels = workspace.kernels();
        RealFft fft = RealFft.of(line.period());
        double[] scratch = workspace.buffer(Buffer.FFT, fft.scratchLength(lanes));
        fft.forward(kernels, period, lanes, line.rows(), out.re, out.im, scratch);
        workspace.log(out.re, out.logScales, lanes);
        double shift = line.tilt() * origin(line.tilt()) - grid.spreadCumulant(line.tilt());
        for (int lane = 0; lane < lanes; lane++) {
            out.logScales[lane] += shift;
        }
        double[] reciprocals = workspace.reciprocals(out.re, lanes);
        kernels.scale(reciprocals, line.correctionRe, line.correctionIm, out.re, out.im, line.rows(), lanes);
        if (tile.withSlope()) {
            fft.forward(kernels, slopePeriod, lanes, line.rows(), out.slopeRe, out.slopeIm, scratch);
            kernels.scale(
                    reciprocals, line.correctionRe, line.correctionIm, out.slopeRe, out.slopeIm, line.rows(), lanes);
            kernels.complexDivide(out.re, out.im, out.slopeRe, out.slopeIm, tile.values());
            double[] shifts = workspace.buffer(Buffer.ROW_RE, line.rows());
            for (int m = 0; m < line.rows(); m++) {
                shifts[m] = firstPoint() + line.correctionSlopeRe[m];
            }
            double[] ones = workspace.filled(Buffer.LANE_FACTORS, lanes, 1);
            kernels.addOuterProduct(ones, shifts, line.correctionSlopeIm, out.slopeRe, out.slopeIm, line.rows(), lanes);
        }
    }
}
