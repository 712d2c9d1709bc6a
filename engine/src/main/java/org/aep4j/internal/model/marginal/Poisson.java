package org.aep4j.internal.model.marginal;

import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.special.SaddlePoint;
import org.apache.commons.numbers.core.DD;

/** The Poisson distribution. */
public final class Poisson extends CountMarginal {
    private Poisson(double mean) {
        super(Double.POSITIVE_INFINITY, mean, mean);
    }

    public static TileMarginal of(double mean) {
        return requireMean(mean) == 0 ? new Constant(0) : new Poisson(mean);
    }

    @Override
    CountGeneratingFunction generatingFunction() {
        return CountGeneratingFunction.poisson(mean);
    }

    @Override
    DD logMass(DD k) {
        return k.isZero() ? DD.of(-mean) : SaddlePoint.logPoisson(k, DD.of(mean));
    }

    @Override
    DD massRatio(double k, DD previous) {
        return DD.fromQuotient(mean, k + 1);
    }
}
