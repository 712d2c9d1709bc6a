package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.special.DoubleDouble;
import org.aep4j.internal.numerics.special.SaddlePoint;
import org.apache.commons.numbers.core.DD;

/** The number of successes in n independent trials, each with probability p. */
public final class Binomial extends CountMarginal {
    private final double n;
    private final DD p;
    private final DD q;
    private final DD odds;

    private Binomial(double n, double p) {
        super(n, n * p, n * p * (1 - p));
        this.n = n;
        this.p = DD.of(p);
        this.q = DD.ofDifference(1, p);
        this.odds = this.p.divide(q);
    }

    public static TileMarginal of(double n, double p) {
        Require.that(n >= 0 && n <= LARGEST && n == Math.rint(n), "n", "a whole number from 0 to 1e12", n);
        Require.between("p", p, 0, 1);
        Require.that(p == 0 || p >= Require.SMALLEST, "p", "0, or at least 1e-100", p);
        return n == 0 || p == 0 || p == 1 ? new Constant(n * p + 0.0) : new Binomial(n, p);
    }

    @Override
    CountGeneratingFunction generatingFunction() {
        return CountGeneratingFunction.binomial(n, p.hi());
    }

    @Override
    DD logMass(DD k) {
        DD failures = k.negate().add(n);
        if (k.isZero() || failures.isZero()) {
            return DoubleDouble.log1p(k.isZero() ? odds : odds.reciprocal()).multiply(-n);
        }
        return SaddlePoint.logBinomial(
                k, failures, p, q, k.subtract(p.multiply(n)), SaddlePoint.stirlingError(failures));
    }

    @Override
    DD massRatio(double k, DD previous) {
        return odds.multiply(DD.fromQuotient(n - k, k + 1));
    }
}
