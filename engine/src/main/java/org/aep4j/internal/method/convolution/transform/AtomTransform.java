package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import org.aep4j.internal.method.convolution.transform.TransformWorkspace.Buffer;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.fourier.UnitPhases;

/** The transform of an amount with a few values, such as a loan's loss, as a direct sum. */
record AtomTransform(PointMasses atoms) implements LossTransform {
    /** With more values than this, an FFT is quicker. By trial; it affects only the cost. */
    private static final int MOST_VALUES = 6;

    static boolean suits(TileMarginal marginal, double low, double high) {
        return marginal.isDiscrete()
                && PointMasses.clampedAtoms(marginal, low, high)
                                .limit(MOST_VALUES + 1)
                                .count()
                        <= MOST_VALUES;
    }

    @Override
    public TransformSize size() {
        return new TransformSize(atoms.bytes(), atoms.count(), atoms.count() / (double) MOST_VALUES, 0, 0);
    }

    @Override
    public Transform evaluate(TransformWorkspace workspace, Tile tile, int depth) {
        int lanes = tile.lanes();
        Transform out = workspace.transform(depth, tile);
        double[] masses = atoms.masses(workspace, tile.nodes());
        atoms.setMeans(workspace, masses, out, lanes);
        atoms.setCumulants(workspace, masses, tile.tilts()::tilt, tile.tilts().size(), out.cumulants, lanes);
        BromwichLine line = tile.line();
        if (line != null) {
            atoms.tilt(workspace, masses, line.tilt(), out.logScales, lanes);
            sum(workspace, line, masses, out.re, out.im, lanes);
            if (tile.withSlope()) {
                atoms.weightByPosition(masses, lanes);
                sum(workspace, line, masses, out.slopeRe, out.slopeIm, lanes);
                workspace.kernels().complexDivide(out.re, out.im, out.slopeRe, out.slopeIm, tile.values());
            }
        }
        return out;
    }

    private void sum(
            TransformWorkspace workspace, BromwichLine line, double[] masses, double[] re, double[] im, int lanes) {
        int rows = line.rows();
        double[] phaseRe = workspace.buffer(Buffer.ROW_RE, rows);
        double[] phaseIm = workspace.buffer(Buffer.ROW_IM, rows);
        double[] ofLanes = workspace.buffer(Buffer.LANE_FACTORS, lanes);
        Arrays.fill(re, 0, rows * lanes, 0);
        Arrays.fill(im, 0, rows * lanes, 0);
        for (int i = 0; i < atoms.count(); i++) {
            UnitPhases.fill(atoms.position(i) / line.period(), rows, phaseRe, phaseIm);
            System.arraycopy(masses, i * lanes, ofLanes, 0, lanes);
            workspace.kernels().addOuterProduct(ofLanes, phaseRe, phaseIm, re, im, rows, lanes);
        }
    }
}
