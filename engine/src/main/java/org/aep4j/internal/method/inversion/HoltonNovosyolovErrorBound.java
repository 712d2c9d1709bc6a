package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;

/**
 * A priori bounds on the error of n trapezoids over [0, u], and the best u and n by them. The error is at most the
 * truncation error Δ₁(u) plus the integration error Δ₂(u, n), which docs/quadratic.md derives. The grids searched here
 * affect how tight a bound is, and so the cost, but never whether it holds. For one thread.
 */
final class HoltonNovosyolovErrorBound {
    /**
     * Truncation points are u = 2^(index/this), 0.3% apart, so that the searches can share their values. Chosen, not
     * fitted.
     */
    private static final int INDEXES_PER_DOUBLING = 256;

    /** The grid of u runs from 2^−80 to 2^80. Chosen, not fitted. */
    private static final int LAST_INDEX = 80 * INDEXES_PER_DOUBLING;

    /**
     * Chernoff's bound is tried at |s| = top/(1 + 2^(k/2)), where top is the nearest singularity or this if it is less.
     * Chosen, not fitted.
     */
    private static final double LARGEST_CHERNOFF_S = 1024;

    /** With {@link #LAST_CHERNOFF_K}, the range of k: |s| runs from 0.97 to 3e-5 of top. Chosen, not fitted. */
    private static final int FIRST_CHERNOFF_K = -10;

    private static final int LAST_CHERNOFF_K = 30;

    /** n trapezoids over [0, u], and the bound Δ₁ + Δ₂ on their error. */
    record TrapezoidalRule(double u, long n, double bound) {}

    /** A truncation point u, with |φ(u)| and Δ₁(u). */
    private record TruncationPoint(double u, double modulus, double truncationError) {}

    /** An argument s of Chernoff's bound, with K(s) − s·offset. */
    private record ChernoffPoint(CumulantFunction cgf, double cgfValue) {}

    private final QuadraticForm form;
    private final Int2ObjectOpenHashMap<TruncationPoint> truncationPoints = new Int2ObjectOpenHashMap<>();
    private final List<ChernoffPoint> lowerGrid;
    private final List<ChernoffPoint> upperGrid;
    private final double variance;
    private final double thirdCumulant;
    private final double fourthCumulant;

    HoltonNovosyolovErrorBound(QuadraticForm form) {
        this.form = form;
        lowerGrid = chernoffGrid(false);
        upperGrid = chernoffGrid(true);
        double second = form.normal().linear() * form.normal().linear();
        double third = 0;
        double fourth = 0;
        for (ChiSquareTerm term : form.terms()) {
            double ofDf = term.df() * term.weight() * term.weight();
            double ofLinear = term.linear() * term.linear();
            second += 2 * ofDf + ofLinear;
            third += term.weight() * (8 * ofDf + 6 * ofLinear);
            fourth += 48 * term.weight() * term.weight() * (ofDf + ofLinear);
        }
        variance = second;
        thirdCumulant = third;
        fourthCumulant = fourth;
    }

    /** The arguments at which Chernoff's bound is tried for one tail. */
    private List<ChernoffPoint> chernoffGrid(boolean upper) {
        double top = Math.min(SaddlePointSearch.limit(form, upper), LARGEST_CHERNOFF_S);
        return IntStream.rangeClosed(FIRST_CHERNOFF_K, LAST_CHERNOFF_K)
                .mapToDouble(k -> top / (1 + StrictMath.pow(2, k / 2.0)))
                .mapToObj(s -> new CumulantFunction(form, upper ? s : -s))
                .map(cgf -> new ChernoffPoint(cgf, cgf.evaluate().value()))
                .toList();
    }

    private TruncationPoint truncationPoint(int index) {
        return truncationPoints.computeIfAbsent(
                index, (int key) -> truncateAt(StrictMath.pow(2, (double) key / INDEXES_PER_DOUBLING)));
    }

    /** Δ₁ = |φ(u)|/(πr), where |φ| decays beyond u at least as fast as the power w^−r. */
    private TruncationPoint truncateAt(double u) {
        Checkpoint.check();
        double decayExponent = (form.normal().linear() * u) * (form.normal().linear() * u);
        double logModulus = -decayExponent / 2;
        for (ChiSquareTerm term : form.terms()) {
            double squared = (2 * term.weight() * u) * (2 * term.weight() * u);
            logModulus -= term.df() / 4 * StrictMath.log1p(squared)
                    + (term.linear() * u) * (term.linear() * u) / (2 + 2 * squared);
            decayExponent += term.df() / 2 * (squared / (1 + squared));
        }
        double modulus = StrictMath.exp(logModulus);
        return new TruncationPoint(u, modulus, modulus / (Math.PI * Math.max(decayExponent, Double.MIN_NORMAL)));
    }

    /** The bounds for a threshold in the form's unit. */
    ThresholdBounds at(double threshold) {
        return new ThresholdBounds(threshold);
    }

    /** The bounds at one threshold y, with X = Y − y. */
    final class ThresholdBounds {
        /** A bound on |f′|: E[X²]/2. */
        private final double firstDerivative;
        /** A bound on |f″|: √(E[X²]·E[X⁴])/3. */
        private final double secondDerivative;
        /** log E[exp(sX)] at each s of a tail's grid, which is the logarithm of Chernoff's bound. */
        private final double[] lowerLogBounds;

        private final double[] upperLogBounds;

        private ThresholdBounds(double threshold) {
            double mean = -form.aboveMean(threshold);
            double second = variance + mean * mean;
            double fourth = fourthCumulant
                    + 3 * variance * variance
                    + mean * (4 * thirdCumulant + mean * (6 * variance + mean * mean));
            firstDerivative = second / 2;
            secondDerivative = Math.sqrt(second * fourth) / 3;
            lowerLogBounds = logBounds(lowerGrid, threshold);
            upperLogBounds = logBounds(upperGrid, threshold);
        }

        private double[] logBounds(List<ChernoffPoint> grid, double threshold) {
            return grid.stream()
                    .mapToDouble(point -> point.cgfValue + point.cgf.s * point.cgf.gap(threshold))
                    .toArray();
        }

        /** Whether Chernoff's bound puts this tail far below the smallest double. */
        boolean underflows(boolean upper) {
            return Arrays.stream(upper ? upperLogBounds : lowerLogBounds)
                    .anyMatch(logBound -> logBound < Contour.LOG_FAR_BELOW_UNDERFLOW);
        }

        /** The paper's first strategy: the best truncation point for n trapezoids. */
        TrapezoidalRule bestTruncation(long n) {
            int low = -LAST_INDEX;
            for (int high = LAST_INDEX; high - low > 1; ) {
                int middle = (low + high) >> 1;
                if (truncationPoint(middle).truncationError > integrationError(truncationPoint(middle), n)) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            // Bisection has found where Δ₁ = Δ₂, which is near their least sum. A pattern search finishes.
            int best = low;
            double least = totalError(best, n);
            for (int stride = INDEXES_PER_DOUBLING / 2; stride > 0; stride /= 2) {
                for (int move : new int[] {stride, -stride}) {
                    while (Math.abs(best + move) <= LAST_INDEX && totalError(best + move, n) < least) {
                        best += move;
                        least = totalError(best, n);
                    }
                }
            }
            return new TrapezoidalRule(truncationPoint(best).u, n, least);
        }

        /** The paper's second strategy: the fewest trapezoids that reach a bound, or else the most that are allowed. */
        TrapezoidalRule fewestNodes(double wanted, long most) {
            TrapezoidalRule enough = bestTruncation(most);
            for (long tooFew = 0; enough.bound <= wanted && enough.n - tooFew > 1; ) {
                TrapezoidalRule trial = bestTruncation(tooFew + (enough.n - tooFew) / 2);
                if (trial.bound <= wanted) {
                    enough = trial;
                } else {
                    tooFew = trial.n;
                }
            }
            return enough;
        }

        private double totalError(int index, long n) {
            return truncationPoint(index).truncationError + integrationError(truncationPoint(index), n);
        }

        /** Δ₂: the least of the bounds by f′, by f″ and by aliasing. */
        private double integrationError(TruncationPoint point, long n) {
            double width = point.u / (double) n;
            double period = 2 * Math.PI / width;
            double byDerivatives =
                    Math.min(firstDerivative / 4, secondDerivative * width / 12) * width * point.u / Math.PI;
            double byAliasing = point.modulus / (2 * Math.PI * (double) n)
                    + Math.max(
                            aliasingError(lowerGrid, lowerLogBounds, period),
                            aliasingError(upperGrid, upperLogBounds, period));
            return Math.min(byDerivatives, byAliasing);
        }

        /** Chernoff's bound on the sum of the tails at all multiples of a period from the threshold. */
        private double aliasingError(List<ChernoffPoint> grid, double[] logBounds, double period) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < logBounds.length; k++) {
                double decay = Math.abs(grid.get(k).cgf.s) * period;
                // The geometric series adds −log(1 − exp(−decay)) ≤ 1/(exp(decay) − 1), which three Taylor terms bound.
                least = Math.min(least, logBounds[k] - decay + 1 / (decay * (1 + decay / 2 * (1 + decay / 3))));
            }
            return StrictMath.exp(least);
        }
    }
}
