package org.aep4j.internal.distribution.marginal;

import java.util.Arrays;
import org.aep4j.internal.model.marginal.CdfError;
import org.aep4j.internal.numerics.Tolerance;

/**
 * One bound, floor + relative·p, on the errors at all tail probabilities p. A larger relative part allows a lower
 * floor, so it keeps the floor for each, and takes the pair that is best over the tails that users ask for.
 */
final class TailErrors {
    /** The relative parts are the least one times powers of two, up to more than 1. */
    private static final int CHOICES = 48;

    /** The tails at which the mean logarithm of the bound is made least. Chosen; any pair holds. */
    private static final double[] JUDGED_TAILS = {0.1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-10, 1e-16};

    private final double leastRelative;
    private final double[] floors = new double[CHOICES];
    private int best;

    /** @param least the bound while no error has been covered */
    TailErrors(Tolerance least) {
        this.leastRelative = least.relative();
        Arrays.fill(floors, least.absolute());
    }

    /** Widens the bound to an error at a tail probability. */
    void cover(double tail, double error) {
        double relative = leastRelative;
        for (int k = 0; k < CHOICES && error > relative * tail; k++, relative *= 2) {
            if (error - relative * tail > floors[k]) {
                floors[k] = error - relative * tail;
                best = -1;
            }
        }
    }

    private int best() {
        if (best < 0) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < CHOICES; k++) {
                double product = 1;
                for (double tail : JUDGED_TAILS) {
                    product *= Math.scalb(leastRelative, k) + floors[k] / tail;
                }
                if (product < least) {
                    least = product;
                    best = k;
                }
            }
        }
        return best;
    }

    double relative() {
        return Math.scalb(leastRelative, best());
    }

    double floor() {
        return floors[best()];
    }

    double allowedError(double tail) {
        return floor() + relative() * tail;
    }

    /** This bound with a further relative error everywhere. */
    TailErrors plusRelative(double further) {
        return new TailErrors(new Tolerance(floor(), relative() + further));
    }

    /** A floor below a rounding of 1 is stated as underflow, so that the methods keep their relative accuracy to it. */
    CdfError asCdfError() {
        return floor() > Math.ulp(1.0)
                ? new CdfError(Math.min(floor(), 1), relative())
                : new CdfError(0, relative(), floor());
    }
}
