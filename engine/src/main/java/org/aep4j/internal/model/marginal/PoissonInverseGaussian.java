package org.aep4j.internal.model.marginal;

import static org.aep4j.internal.numerics.special.DoubleDouble.log;

import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.special.DebyeSeries;
import org.aep4j.internal.numerics.special.SaddlePoint;
import org.apache.commons.numbers.core.DD;

/**
 * A Poisson count whose mean has an inverse Gaussian distribution. With β = variance/mean − 1 and s = √(1 + 2β),
 *
 * <pre>P[X = k] = exp(−2·mean/(1 + s))·c^k/k!·K_(k−½)(z)/K_½(z),    c = mean/s,  z = mean·s/β,</pre>
 *
 * where K is the modified Bessel function of the second kind.
 */
public final class PoissonInverseGaussian extends CountMarginal {
    private final DD logMassAtZero;
    private final DD c;
    private final DD z;

    private PoissonInverseGaussian(double mean, double variance) {
        super(Double.POSITIVE_INFINITY, mean, variance);
        DD beta = DD.ofDifference(variance, mean).divide(mean);
        DD s = beta.scalb(1).add(1).sqrt();
        this.logMassAtZero = DD.of(-2 * mean).divide(s.add(1));
        this.c = DD.of(mean).divide(s);
        this.z = s.multiply(mean).divide(beta);
    }

    public static TileMarginal of(double mean, double variance) {
        return requireOverdispersion(mean, variance) ? new PoissonInverseGaussian(mean, variance) : Poisson.of(mean);
    }

    @Override
    CountGeneratingFunction generatingFunction() {
        return CountGeneratingFunction.poissonInverseGaussian(mean, variance);
    }

    @Override
    DD logMass(DD k) {
        DD order = k.subtract(0.5);
        if (order.hi() < DebyeSeries.LEAST_ORDER) {
            return logMassByRecurrence(k.intValue());
        }
        DD radius = order.square().add(z.square()).sqrt();
        DD growth = order.add(radius).divide(z);
        DD poissonMean = c.multiply(growth);
        return SaddlePoint.logPoisson(k, poissonMean)
                .add(poissonMean)
                .add(logMassAtZero)
                .subtract(order.square().divide(radius.add(z)))
                .add(log(z.divide(radius.multiply(growth))).scalb(-1))
                .add(DebyeSeries.log(order.hi(), radius.hi()));
    }

    private DD logMassByRecurrence(int k) {
        DD logMass = logMassAtZero;
        DD ratio = c;
        for (int j = 1; j <= k; j++) {
            logMass = logMass.add(log(ratio));
            ratio = massRatio(j, ratio);
        }
        return logMass;
    }

    /** From K_(ν+1) = K_(ν−1) + 2ν/z·K_ν, which is stable upwards. */
    @Override
    DD massRatio(double k, DD previous) {
        DD besselRatio = DD.of(2 * k - 1).divide(z).add(c.divide(previous.multiply(k)));
        return c.multiply(besselRatio).divide(k + 1);
    }
}
