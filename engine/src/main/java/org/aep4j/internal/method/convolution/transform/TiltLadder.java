package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Real tilts θ, with what is needed to take Σ g·exp(θ·l) over the masses g of a grid's points l. Immutable. */
public final class TiltLadder {
    /** The ladder without a tilt, which still gives the mean. */
    public static final TiltLadder NONE = new TiltLadder(new Grid(1, true), new double[0], false);

    private final double[] tilts;
    private final double[] spreadCumulants;
    private final boolean withCuts;

    /**
     * A row of exp(θ·l) for each tilt, where l runs over the points of a {@link GridSegment}. Two more rows hold 1 and
     * l.
     */
    final double[] powers;

    public TiltLadder(Grid grid, double[] tilts, boolean withCuts) {
        this.withCuts = withCuts;
        this.tilts = tilts.clone();
        this.spreadCumulants = Arrays.stream(tilts).map(grid::spreadCumulant).toArray();
        int points = GridSegment.MOST_POINTS;
        this.powers = new double[(tilts.length + 2) * points];
        for (int l = 0; l < points; l++) {
            for (int r = 0; r < tilts.length; r++) {
                powers[r * points + l] = Math.min(tilts[r] * l, GridSegment.MOST_EXPONENT);
            }
            powers[(tilts.length + 1) * points + l] = l;
        }
        Arrays.fill(powers, tilts.length * points, (tilts.length + 1) * points, 1);
        // The ladder without a tilt is made in a static initialiser, which must reach no checkpoint.
        if (tilts.length > 0) {
            TileMath.scalar(powers.length).exp(1, powers, tilts.length * points);
        }
    }

    public int size() {
        return tilts.length;
    }

    /** The rows of {@link Transform#cuts}, which are none unless some tail is cut. */
    public int cutRows() {
        return withCuts ? tilts.length + 2 : 0;
    }

    public double tilt(int rung) {
        return tilts[rung];
    }

    double spreadCumulant(int rung) {
        return spreadCumulants[rung];
    }
}
