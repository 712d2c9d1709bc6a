package org.aep4j.bench.nestings;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.bench.checking.Tails;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import umontreal.ssj.probdist.NormalDist;

/**
 * A continuous distribution in standard form, by the textbook's formulas on SSJ's and Hipparchus's special functions.
 *
 * @param formula the tails, strictly between the ends
 * @param accuracy a bound on their relative error, for the parameters and tails that {@link Nesting} draws
 * @param hasMean whether the upper tail has a finite mean. Every lower tail has
 */
record PlainFamily(
        double low,
        double high,
        DoubleFunction<Tails> formula,
        DoubleUnaryOperator density,
        double accuracy,
        boolean hasMean) {
    /** That of an elementary formula, whose exponent is up to some hundreds. */
    static final double ELEMENTARY = 1e-13;

    /** That of the incomplete gamma and beta functions, and of a recurrence with a thousand steps. */
    static final double ITERATED = 1e-12;

    /** That of the inverse Gaussian's upper tail, a difference that loses up to two digits. */
    private static final double CANCELLING = 1e-11;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    Tails tails(double y) {
        return y <= low ? new Tails(0, 1) : y >= high ? new Tails(1, 0) : formula.apply(y);
    }

    static PlainFamily normal() {
        return new PlainFamily(-INFINITY, INFINITY, PlainFamily::normalTails, NormalDist::density01, ELEMENTARY, true);
    }

    private static Tails normalTails(double z) {
        double tail = NormalDist.barF01(Math.abs(z));
        return new Tails(tail, 1 - tail).swapped(z > 0);
    }

    /** With mean 1. */
    static PlainFamily lognormal(double cv) {
        double sdlog = Math.sqrt(Math.log1p(cv * cv));
        return new PlainFamily(
                0,
                INFINITY,
                y -> normalTails(Math.log(y) / sdlog + sdlog / 2),
                y -> NormalDist.density01(Math.log(y) / sdlog + sdlog / 2) / (sdlog * y),
                ELEMENTARY,
                true);
    }

    static PlainFamily gamma(double shape) {
        double logGamma = Gamma.logGamma(shape);
        return new PlainFamily(
                0,
                INFINITY,
                y -> {
                    boolean upper = y >= shape + 1;
                    double tail = upper
                            ? Gamma.regularizedGammaQ(shape, Math.min(y, 1e4), 1e-15, Integer.MAX_VALUE)
                            : Gamma.regularizedGammaP(shape, y, 1e-16, Integer.MAX_VALUE);
                    return new Tails(tail, 1 - tail).swapped(upper);
                },
                y -> Math.exp((shape - 1) * Math.log(y) - y - logGamma),
                ITERATED,
                true);
    }

    /** With mean 1. */
    static PlainFamily inverseGaussian(double shape) {
        return new PlainFamily(
                0,
                INFINITY,
                y -> {
                    double root = Math.sqrt(shape) / Math.sqrt(y);
                    Tails first = normalTails(root * (y - 1));
                    double second = Math.exp(2 * shape) * NormalDist.barF01(root * (y + 1));
                    return new Tails(first.lower() + second, Math.max(first.upper() - second, 0));
                },
                y -> Math.exp(
                        Math.log(shape / (2 * Math.PI)) / 2 - 1.5 * Math.log(y) - shape * (y - 1) * (y - 1) / (2 * y)),
                CANCELLING,
                true);
    }

    static PlainFamily weibull(double shape) {
        return new PlainFamily(
                0,
                INFINITY,
                y -> Tails.ofLogUpper(-Math.pow(y, shape)),
                y -> shape * Math.exp((shape - 1) * Math.log(y) - Math.pow(y, shape)),
                ELEMENTARY,
                true);
    }

    static PlainFamily burr(double c, double k) {
        return new PlainFamily(
                0,
                INFINITY,
                y -> Tails.ofLogUpper(-k * Math.log1p(Math.pow(y, c))),
                y -> c * k * Math.exp((c - 1) * Math.log(y) - (k + 1) * Math.log1p(Math.pow(y, c))),
                ELEMENTARY,
                c * k > 1);
    }

    static PlainFamily gpd(double xi) {
        return new PlainFamily(
                0,
                xi < 0 ? -1 / xi : INFINITY,
                y -> Tails.ofLogUpper(logPower(xi, y)),
                y -> Math.exp((1 + xi) * logPower(xi, y)),
                ELEMENTARY,
                xi < 1);
    }

    static PlainFamily gev(double xi) {
        return new PlainFamily(
                xi > 0 ? -1 / xi : -INFINITY,
                xi < 0 ? -1 / xi : INFINITY,
                y -> Tails.ofLogLower(-Math.exp(logPower(xi, y))),
                y -> {
                    double logPower = Math.min(logPower(xi, y), 700);
                    return Math.exp((1 + xi) * logPower - Math.exp(logPower));
                },
                ELEMENTARY,
                xi < 1);
    }

    /** log (1 + xi·y)^(−1/xi). */
    private static double logPower(double xi, double y) {
        return xi == 0 ? -y : -Math.log1p(Math.max(xi * y, -1)) / xi;
    }

    static PlainFamily beta(double a, double b) {
        double logBeta = Beta.logBeta(a, b);
        return new PlainFamily(
                0,
                1,
                y -> {
                    boolean upper = y > a / (a + b);
                    double tail =
                            upper ? Beta.regularizedBeta(1 - y, b, a, 1e-15) : Beta.regularizedBeta(y, a, b, 1e-15);
                    return new Tails(tail, 1 - tail).swapped(upper);
                },
                y -> Math.pow(y, a - 1) * Math.pow(1 - y, b - 1) * Math.exp(-logBeta),
                ITERATED,
                true);
    }

    /** The cdf y^n on [0, 1]: the uniform distribution for n = 1, and one side of a triangular one for n = 2. */
    static PlainFamily power(int n) {
        return new PlainFamily(
                0, 1, y -> Tails.ofLogLower(n * Math.log(y)), y -> n * Math.pow(y, n - 1), ELEMENTARY, true);
    }
}
