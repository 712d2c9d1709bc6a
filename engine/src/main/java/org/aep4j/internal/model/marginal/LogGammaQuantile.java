package org.aep4j.internal.model.marginal;

import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** Maps a folded probability to the logarithm of its gamma quantile at scale 1. The quantile itself may underflow. */
public final class LogGammaQuantile implements TileFunction {
    /** The log x below which the cdf is x^shape/Γ(shape + 1) in doubles: the relative error is x, and e^−40 < 2^−53. */
    private static final double POWER_LAW_BELOW = -40;

    /** Stands for log 0. The logarithm of the smallest double is −744.4. */
    private static final double LEAST_LOG = -750;

    private final double shape;
    private final double logFactorial;

    /** Null for a shape beyond its limit. */
    private final @Nullable Gamma gamma;

    public LogGammaQuantile(double shape) {
        this.shape = shape;
        this.logFactorial = LogGamma.value(1 + shape);
        this.gamma = shape > Gamma.LARGEST_SHAPE ? null : new Gamma(Math.max(shape, Require.SMALLEST), 1);
    }

    @Override
    public void apply(TileMath math, double[] u, int count) {
        if (gamma == null) {
            // The Wilson-Hilferty approximation: the cube root is normal.
            NormalTails.quantile(math, u, count);
            math.affine(1 / Math.sqrt(9 * shape), -1 / (9 * shape), u, count);
            math.log1p(1, u, count);
            math.affine(3, StrictMath.log(shape), u, count);
            return;
        }
        double[] powerLaw = math.borrowCopy(u, count);
        math.logProbability(powerLaw, count);
        math.clamp(LEAST_LOG, 0, powerLaw, count);
        math.affine(1 / shape, logFactorial / shape, powerLaw, count);
        for (int i = 0; i < count; i++) {
            // A lane that the power law serves gets a probability whose quantile is surely quick to look up.
            u[i] = powerLaw[i] < POWER_LAW_BELOW ? -Math.min(shape, 0.5) : u[i];
        }
        gamma.quantile(math, u, count);
        math.log(1, u, count);
        for (int i = 0; i < count; i++) {
            u[i] = powerLaw[i] < POWER_LAW_BELOW ? powerLaw[i] : u[i];
        }
        math.release(powerLaw);
    }
}
