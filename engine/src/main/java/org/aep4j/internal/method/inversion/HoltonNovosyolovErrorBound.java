package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;

/**
 * Bounds, known before any node is computed, on the error of n trapezoids over [0, u], and the best u and n by them.
 * docs/quadratic.md derives them. An instance belongs to one thread.
 */
final class HoltonNovosyolovErrorBound {
    /** Truncation points are powers of 2^(1/this), so that the searches can share their values. */
    private static final int STEPS_TO_DOUBLE = 256;

    private static final int LAST_STEP = 80 * STEPS_TO_DOUBLE;

    /** n trapezoids up to u. */
    record Plan(double u, long n, double bound) {}

    /** At a truncation point: the characteristic function's modulus, and the bound on the integral beyond. */
    private record Cut(double u, double modulus, double truncation) {}

    private record Rung(CumulantFunction tilt, double level) {}

    private final QuadraticForm form;
    private final Int2ObjectOpenHashMap<Cut> cuts = new Int2ObjectOpenHashMap<>();
    private final List<Rung> lower;
    private final List<Rung> upper;
    private final double variance;
    private final double thirdCumulant;
    private final double fourthCumulant;

    HoltonNovosyolovErrorBound(QuadraticForm form) {
        this.form = form;
        lower = ladder(false);
        upper = ladder(true);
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

    /** The tilts at which Chernoff's bound is tried on one side. */
    private List<Rung> ladder(boolean above) {
        double top = Math.min(SaddlePointSearch.limit(form, above), 1024);
        return IntStream.rangeClosed(-10, 30)
                .mapToDouble(k -> top / (1 + StrictMath.pow(2, k / 2.0)))
                .mapToObj(size -> new CumulantFunction(form, above ? size : -size))
                .map(tilt -> new Rung(tilt, tilt.level().value()))
                .toList();
    }

    private Cut cut(int step) {
        return cuts.computeIfAbsent(step, (int key) -> cutAt(StrictMath.pow(2, (double) key / STEPS_TO_DOUBLE)));
    }

    private Cut cutAt(double u) {
        Checkpoint.check();
        double power = (form.normal().linear() * u) * (form.normal().linear() * u);
        double logarithm = -power / 2;
        for (ChiSquareTerm term : form.terms()) {
            double squared = (2 * term.weight() * u) * (2 * term.weight() * u);
            logarithm -= term.df() / 4 * StrictMath.log1p(squared)
                    + (term.linear() * u) * (term.linear() * u) / (2 + 2 * squared);
            power += term.df() / 2 * (squared / (1 + squared));
        }
        double modulus = StrictMath.exp(logarithm);
        return new Cut(u, modulus, modulus / (Math.PI * Math.max(power, Double.MIN_NORMAL)));
    }

    /** The bounds for a threshold in the form's unit. */
    At at(double threshold) {
        return new At(threshold);
    }

    final class At {
        private final double firstDerivative;
        private final double secondDerivative;
        private final double[] lowerLevels;
        private final double[] upperLevels;

        private At(double threshold) {
            double mean = -form.aboveMean(threshold);
            double second = variance + mean * mean;
            double fourth = fourthCumulant
                    + 3 * variance * variance
                    + mean * (4 * thirdCumulant + mean * (6 * variance + mean * mean));
            firstDerivative = second / 2;
            secondDerivative = Math.sqrt(second * fourth) / 3;
            lowerLevels = levels(lower, threshold);
            upperLevels = levels(upper, threshold);
        }

        private double[] levels(List<Rung> ladder, double threshold) {
            return ladder.stream()
                    .mapToDouble(rung -> rung.level + rung.tilt.s * rung.tilt.gap(threshold))
                    .toArray();
        }

        /** Whether the tail on this side is below the least double. */
        boolean underflows(boolean above) {
            return Arrays.stream(above ? upperLevels : lowerLevels).anyMatch(level -> level < 2 * Contour.UNDERFLOW);
        }

        /** The paper's first strategy: the best truncation point for n trapezoids. */
        Plan bestCut(long n) {
            int low = -LAST_STEP;
            for (int high = LAST_STEP; high - low > 1; ) {
                int middle = (low + high) >> 1;
                if (cut(middle).truncation > integration(cut(middle), n)) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            // Where the two errors are equal, their sum is near its least.
            int best = low;
            double least = total(best, n);
            for (int stride = STEPS_TO_DOUBLE / 2; stride > 0; stride /= 2) {
                for (int move : new int[] {stride, -stride}) {
                    while (Math.abs(best + move) <= LAST_STEP && total(best + move, n) < least) {
                        best += move;
                        least = total(best, n);
                    }
                }
            }
            return new Plan(cut(best).u, n, least);
        }

        /** The paper's second strategy: the fewest trapezoids that reach a bound, or else the most that are allowed. */
        Plan fewestNodes(double wanted, long most) {
            Plan enough = bestCut(most);
            for (long tooFew = 0; enough.bound <= wanted && enough.n - tooFew > 1; ) {
                Plan trial = bestCut(tooFew + (enough.n - tooFew) / 2);
                if (trial.bound <= wanted) {
                    enough = trial;
                } else {
                    tooFew = trial.n;
                }
            }
            return enough;
        }

        private double total(int step, long n) {
            return cut(step).truncation + integration(cut(step), n);
        }

        private double integration(Cut cut, long n) {
            double step = cut.u / (double) n;
            double period = 2 * Math.PI / step;
            double byDerivatives = Math.min(firstDerivative / 4, secondDerivative * step / 12) * step * cut.u / Math.PI;
            double byAliasing = cut.modulus / (2 * Math.PI * (double) n)
                    + Math.max(aliased(lower, lowerLevels, period), aliased(upper, upperLevels, period));
            return Math.min(byDerivatives, byAliasing);
        }

        /** Chernoff's bound on the sum of the tails at all multiples of a period from the threshold. */
        private double aliased(List<Rung> ladder, double[] levels, double period) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < levels.length; k++) {
                double fall = Math.abs(ladder.get(k).tilt.s) * period;
                // The geometric series adds −log(1 − exp(−fall)), which is at most 1/(exp(fall) − 1).
                least = Math.min(least, levels[k] - fall + 1 / (fall * (1 + fall / 2 * (1 + fall / 3))));
            }
            return StrictMath.exp(least);
        }
    }
}
