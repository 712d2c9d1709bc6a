package org.aep4j.internal.distribution.curve;

import org.aep4j.internal.numerics.ValueWithError;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The log-odds as a rising polynomial in the {@link LogitCoordinate}. */
final class PolynomialPiece implements CdfPiece {
    /**
     * Rounding could make the polynomial fall between neighbouring doubles. So it is read on a grid with this many cells to
     * a unit, whose steps are far above its rounding and whose chords are far below its error.
     */
    private static final double CELLS = 0x1p27;

    /** A slope of this share of the polynomial's rise lifts each step clear of the rounding. */
    static final double LEAST_SLOPE = 1e-6;

    private static final int GAUSS_NODES = 16;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(GAUSS_NODES);

    private final CdfSample left;
    private final CdfSample right;
    private final LogitCoordinate scale;
    private final double length;
    private final double start;

    /** The log-odds less those at the start. */
    private final Chebyshev rise;

    private final Chebyshev slope;
    private final double relativeError;

    /** The scale's origin is the left end. */
    PolynomialPiece(CdfSample left, CdfSample right, LogitCoordinate scale, Chebyshev rise, double logOddsError) {
        this.left = left;
        this.right = right;
        this.scale = scale;
        this.length = scale.forward(right.x());
        this.start = left.logOdds();
        this.rise = rise;
        this.slope = rise.derivative();
        this.relativeError = StrictMath.expm1(logOddsError);
    }

    @Override
    public CdfSample left() {
        return left;
    }

    @Override
    public CdfSample right() {
        return right;
    }

    private double position(double x) {
        return 2 * (scale.forward(x) / length) - 1;
    }

    @Override
    public double logOdds(double x) {
        double cells = position(x) * CELLS;
        double cell = Math.floor(cells);
        double from = rise.at(cell / CELLS);
        double to = rise.at((cell + 1) / CELLS);
        return start + Math.min(from + (cells - cell) * (to - from), to);
    }

    @Override
    public double error(CdfSample value) {
        return Math.min(
                relativeError * value.cdf() * value.survival(),
                Math.abs(left.riseTo(right)) + left.error() + right.error() + Math.ulp(value.smaller()));
    }

    @Override
    public double density(CdfSample value) {
        return value.cdf()
                * value.survival()
                * Math.max(slope.at(position(value.x())), 0)
                * 2
                / length
                / scale.stretch(value.x());
    }

    @Override
    public ValueWithError integral(boolean above) {
        int panels = 4 + (int) ((length + right.logOdds() - left.logOdds()) / 2);
        double sum = 0;
        double exposed = 0;
        for (int panel = 0; panel < panels; panel++) {
            for (int k = 0; k < GAUSS_NODES; k++) {
                double share = (panel + (1 + GAUSS.getPoint(k)) / 2) / panels;
                double x = scale.backward(share * length);
                CdfSample value = CdfSample.ofLogOdds(x, start + rise.at(2 * share - 1), 0);
                double weight = GAUSS.getWeight(k) * scale.stretch(x) * length / (2 * panels);
                sum += weight * value.tail(above);
                exposed += weight * value.cdf() * value.survival();
            }
        }
        return new ValueWithError(sum, exposed * relativeError + 16 * Math.ulp(sum));
    }
}
