package org.aep4j.internal.method.cubes.levels;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.aep4j.internal.method.result.SignedMass;
import org.apache.commons.numbers.core.DD;

/** The partial sums P_n of the levels' masses, their extrapolation P*_n, and how far that may be from its limit. */
final class LevelSeries {
    /** How many of the latest changes the estimate rests on. One or two can be small by chance. */
    static final int FEWEST_LEVELS = 3;

    private static final double SLOWEST_RATE = 0.9;
    private static final double SAFETY = 3;

    private final double factor;
    private final double fastestRate;
    private final DoubleArrayList changes = new DoubleArrayList();
    private DD plain = DD.ZERO;
    private DD extrapolated = DD.ZERO;
    private double earlierNoise;
    private double latestNoise;

    LevelSeries(double factor, double fastestRate) {
        this.fastestRate = fastestRate;
        this.factor = factor;
    }

    void add(SignedMass level) {
        DD previous = extrapolated;
        double previousNoise = latestNoise;
        extrapolated = plain.add(level.value().multiply(factor));
        plain = plain.add(level.value());
        earlierNoise = StrictMath.hypot(earlierNoise, latestNoise);
        latestNoise = level.noise();
        // A change within the noise says nothing about the rate.
        double change = Math.abs(extrapolated.subtract(previous).doubleValue());
        changes.add(Math.max(change - factor * (latestNoise + previousNoise), 0));
    }

    int levels() {
        return changes.size();
    }

    DD value(boolean extrapolate) {
        return extrapolate ? extrapolated : plain;
    }

    double noise() {
        return StrictMath.hypot(earlierNoise, factor * latestNoise) + SignedMass.sharedRounding(plain);
    }

    /** The sum of the changes still to come, were they to fall geometrically from an envelope of the latest ones. */
    double remainder(boolean extrapolate) {
        if (levels() < FEWEST_LEVELS) {
            return Double.POSITIVE_INFINITY;
        }
        // Changes that were erratic a level ago are not trusted at once.
        double rate = levels() == FEWEST_LEVELS ? rate(0) : Math.max(rate(0), (rate(0) + rate(1)) / 2);
        double envelope = 0;
        for (int age = FEWEST_LEVELS - 1; age >= 0; age--) {
            envelope = Math.max(envelope * rate, change(age));
        }
        double toExtrapolated =
                Math.abs(value(extrapolate).subtract(extrapolated).doubleValue());
        return SAFETY * envelope * rate / (1 - rate) + toExtrapolated;
    }

    private double change(int age) {
        return changes.getDouble(levels() - 1 - age);
    }

    /** The slower of the falls over the last level and over the last two. */
    private double rate(int age) {
        double overOne = ratio(change(age), Math.max(change(age + 1), fastestRate * change(age + 2)));
        double overTwo = Math.sqrt(ratio(change(age), change(age + 2)));
        return Math.min(Math.max(Math.max(overOne, overTwo), fastestRate), SLOWEST_RATE);
    }

    private static double ratio(double later, double earlier) {
        return later == 0 ? 0 : later / earlier;
    }
}
