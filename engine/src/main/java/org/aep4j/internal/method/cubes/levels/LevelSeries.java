package org.aep4j.internal.method.cubes.levels;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.aep4j.internal.method.result.SignedMass;
import org.apache.commons.numbers.core.DD;

/**
 * The series of the levels' signed masses m_n, with an estimate of its remainder. For an extrapolation factor c and the
 * rounding error e_n of m_n:
 *
 * <pre>
 *   P_n = m_1 + … + m_n
 *   P*_n = P_(n−1) + c·m_n
 *   δ_n = max(|P*_n − P*_(n−1)| − c·(e_n + e_(n−1)), 0)
 * </pre>
 *
 * <p>The changes δ_n are taken to fall geometrically. {@code bench.jar honesty} measures how often the stated error
 * that rests on this covers the true one.
 */
final class LevelSeries {
    /**
     * How many of the latest changes the remainder rests on; one or two can be small by chance. Chosen, not fitted;
     * affects the stated error.
     */
    static final int FEWEST_LEVELS = 3;

    /**
     * The cap on the ratio r of successive changes, which keeps r/(1 − r) finite. Chosen, not fitted; affects the
     * stated error.
     */
    private static final double SLOWEST_RATE = 0.9;

    /** The safety factor on the geometric remainder. Chosen, not fitted; affects the stated error. */
    private static final double SAFETY = 3;

    private final double extrapolationFactor;

    /** The floor on the ratio r of successive changes. */
    private final double fastestRate;

    private final DoubleArrayList changes = new DoubleArrayList();
    private DD partialSum = DD.ZERO;
    private DD extrapolated = DD.ZERO;

    /** √(e_1² + … + e_(n−1)²). */
    private double earlierRounding;

    /** e_n. */
    private double latestRounding;

    LevelSeries(double extrapolationFactor, double fastestRate) {
        this.fastestRate = fastestRate;
        this.extrapolationFactor = extrapolationFactor;
    }

    void add(SignedMass level) {
        DD previous = extrapolated;
        double previousRounding = latestRounding;
        extrapolated = partialSum.add(level.value().multiply(extrapolationFactor));
        partialSum = partialSum.add(level.value());
        earlierRounding = StrictMath.hypot(earlierRounding, latestRounding);
        latestRounding = level.noise();
        // A change within the rounding error says nothing about the rate.
        double change = Math.abs(extrapolated.subtract(previous).doubleValue());
        changes.add(Math.max(change - extrapolationFactor * (latestRounding + previousRounding), 0));
    }

    int levels() {
        return changes.size();
    }

    DD value(boolean extrapolate) {
        return extrapolate ? extrapolated : partialSum;
    }

    /** The rounding error of the sum: the root sum of squares of the levels' errors, plus the part that they share. */
    double roundingError() {
        return StrictMath.hypot(earlierRounding, extrapolationFactor * latestRounding)
                + SignedMass.systematicRoundingError(partialSum);
    }

    /**
     * An estimate of the truncation error: 3·M·r/(1 − r) + |value − P*_n|, where M = max(δ_n, r·δ_(n−1), r²·δ_(n−2))
     * and r = max(r_n, (r_n + r_(n−1))/2). It is infinite until there are enough levels.
     */
    double remainder(boolean extrapolate) {
        if (levels() < FEWEST_LEVELS) {
            return Double.POSITIVE_INFINITY;
        }
        // Averaging with the previous rate keeps one fast level from hiding a slow one before it.
        double rate = levels() == FEWEST_LEVELS ? rate(0) : Math.max(rate(0), (rate(0) + rate(1)) / 2);
        double majorant = 0;
        for (int age = FEWEST_LEVELS - 1; age >= 0; age--) {
            majorant = Math.max(majorant * rate, change(age));
        }
        double toExtrapolated =
                Math.abs(value(extrapolate).subtract(extrapolated).doubleValue());
        return SAFETY * majorant * rate / (1 - rate) + toExtrapolated;
    }

    /** δ_(n − age). */
    private double change(int age) {
        return changes.getDouble(levels() - 1 - age);
    }

    /**
     * The observed rate r_k at k = n − age: the larger of δ_k/max(δ_(k−1), fastestRate·δ_(k−2)) and √(δ_k/δ_(k−2)),
     * clamped between the fastest and the slowest rate.
     */
    private double rate(int age) {
        double overOneLevel = ratio(change(age), Math.max(change(age + 1), fastestRate * change(age + 2)));
        double overTwoLevels = Math.sqrt(ratio(change(age), change(age + 2)));
        return Math.min(Math.max(Math.max(overOneLevel, overTwoLevels), fastestRate), SLOWEST_RATE);
    }

    private static double ratio(double later, double earlier) {
        return later == 0 ? 0 : later / earlier;
    }
}
