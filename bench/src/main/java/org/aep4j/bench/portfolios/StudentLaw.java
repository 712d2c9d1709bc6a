package org.aep4j.bench.portfolios;

import org.aep4j.bench.checking.Tails;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogBeta;

/** Student's t law, which for infinite degrees of freedom is the standard normal one. */
record StudentLaw(double df) {
    static final StudentLaw NORMAL = new StudentLaw(Double.POSITIVE_INFINITY);

    boolean isNormal() {
        return Double.isInfinite(df);
    }

    Tails tails(double z) {
        double outer = isNormal()
                ? Erfc.value(Math.abs(z) / Math.sqrt(2)) / 2
                : new ShapeFamily.BetaPrimes(df / 2).tail(0.5, z * z / df, true) / 2;
        return new Tails(outer, 1 - outer).swapped(z > 0);
    }

    double quantile(Tails place) {
        boolean upper = place.upper() < place.lower();
        return Math.sinh(ExactLaw.solve(y -> tails(Math.sinh(y)).of(upper), place.of(upper), upper));
    }

    /** E[Z; Z > z], which is also −E[Z; Z ≤ z]. */
    double upperMean(double z) {
        return isNormal()
                ? Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI)
                : Math.sqrt(df)
                        / (df - 1)
                        * Math.exp((1 - df) / 2 * Math.log1p(z * z / df) - LogBeta.value(0.5, df / 2));
    }
}
