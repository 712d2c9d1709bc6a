package org.aep4j.internal.model.marginal.fitted;

import java.util.Arrays;
import org.aep4j.internal.numerics.interpolation.Chebyshev;

/** Log-odds that do not fall, as a polynomial in u = scale·t + shift for a {@link PieceCoordinate} t. Immutable. */
public final class LogOddsPiece {
    /** The cells of the table that starts an inversion. Chosen; it affects only the cost. */
    private static final int CELLS = 32;

    /** A Newton step below this leaves less than a rounding, since the convergence is quadratic. */
    private static final double LAST_STEP = 0x1p-30;

    /** Enough for bisection alone. */
    private static final int MOST_STEPS = 64;

    final PieceCoordinate coordinate;
    private final double scale;
    private final double shift;
    private final Chebyshev logOdds;
    private final Chebyshev slope;

    /** The log-odds at even steps of u from −1 to 1. Empty for a line. */
    private final double[] table;

    private LogOddsPiece(PieceCoordinate coordinate, double scale, double shift, Chebyshev logOdds) {
        this.coordinate = coordinate;
        this.scale = scale;
        this.shift = shift;
        this.logOdds = logOdds;
        this.slope = logOdds.derivative();
        this.table = new double[logOdds.degree() > 1 ? CELLS + 1 : 0];
        Arrays.setAll(table, cell -> logOdds.at(2.0 * cell / CELLS - 1));
    }

    /** The piece from the coordinate's origin to a greater value, over which u runs from −1 to 1. */
    public static LogOddsPiece upTo(double to, PieceCoordinate coordinate, Chebyshev logOdds) {
        return new LogOddsPiece(coordinate, 2 / coordinate.forward(to), -1, logOdds);
    }

    /** A line in t without an end, for a tail that goes on as a power law. */
    public static LogOddsPiece tail(PieceCoordinate coordinate, double atOrigin, double slope) {
        return new LogOddsPiece(coordinate, 1, 0, Chebyshev.of(atOrigin, slope));
    }

    double at(double t) {
        return logOdds.at(scale * t + shift);
    }

    /** The t at which the log-odds have this value, which they reach. */
    double solve(double wanted) {
        if (table.length == 0) {
            double rise = slope.at(0);
            return ((rise > 0 ? (wanted - logOdds.at(0)) / rise : -1) - shift) / scale;
        }
        int found = Arrays.binarySearch(table, 1, CELLS, wanted);
        int cell = (found >= 0 ? found : -found - 1) - 1;
        double low = 2.0 * cell / CELLS - 1;
        double high = low + 2.0 / CELLS;
        double u = low + (high - low) * (wanted - table[cell]) / (table[cell + 1] - table[cell]);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            u = u >= low && u <= high ? u : (low + high) / 2;
            double excess = logOdds.at(u) - wanted;
            if (excess == 0) {
                break;
            }
            low = excess < 0 ? u : low;
            high = excess < 0 ? high : u;
            double step = excess / slope.at(u);
            u -= step;
            if (Math.abs(step) < LAST_STEP) {
                break;
            }
        }
        return ((u >= low ? Math.min(u, high) : low) - shift) / scale;
    }
}
