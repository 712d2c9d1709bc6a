package org.aep4j.internal.method.convolution.transform;

/**
 * An amount's transform, with the probabilities that it is cut.
 *
 * @param beyond the masses below, between and above the limits that are cuts
 * @param low in steps, like the next
 */
record CutTransform(LossTransform amount, PointMasses beyond, double low, double high) implements LossTransform {
    /** How far spreading and the rounding of a limit can lower an exponent. */
    private static final double SLACK = 1e-6;

    @Override
    public TransformSize size() {
        return amount.size();
    }

    @Override
    public Transform evaluate(TransformWorkspace workspace, Tile tile, int depth) {
        Transform out = amount.evaluate(workspace, tile, depth);
        TiltLadder tilts = tile.tilts();
        if (tilts.cutRows() == 0) {
            return out;
        }
        int lanes = tile.lanes();
        int rungs = tilts.size();
        double[] masses = beyond.masses(workspace, tile.nodes());
        for (int rung = 0; rung < rungs; rung++) {
            double exponent = tilts.tilt(rung) * (tilts.tilt(rung) < 0 ? high : low) + SLACK;
            for (int i = rung * lanes; i < (rung + 1) * lanes; i++) {
                out.cuts[i] = Math.min(exponent - out.cumulants[i], GridSegment.MOST_EXPONENT);
            }
        }
        workspace.exp(out.cuts, rungs * lanes);
        for (int lane = 0; lane < lanes; lane++) {
            double below = Math.max(masses[lane], 0);
            double above = Math.max(masses[2 * lanes + lane], 0);
            for (int rung = 0; rung < rungs; rung++) {
                double mass = tilts.tilt(rung) < 0 ? above : below;
                // A product that underflows must stay a bound.
                out.cuts[rung * lanes + lane] =
                        mass == 0 ? 0 : Math.min(out.cuts[rung * lanes + lane] * mass + 1e-300, 1);
            }
            out.cuts[rungs * lanes + lane] = below;
            out.cuts[(rungs + 1) * lanes + lane] = above;
        }
        return out;
    }
}
