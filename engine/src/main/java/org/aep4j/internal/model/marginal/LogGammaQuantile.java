package org.aep4j.internal.model.marginal;

import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** From a {@link FoldedProbability} level to the logarithm of a gamma quantile of scale 1, which may be beyond any double. */
public final class LogGammaQuantile implements TileFunction {
    /** Below exp(−40), the cdf is x^shape/Γ(shape + 1) in doubles. */
    private static final double POWER_LAW_BELOW = -40;

    private final double shape;
    private final double logFactorial;
    private final @Nullable Gamma gamma;

    public LogGammaQuantile(double shape) {
        this.shape = shape;
        this.logFactorial = LogGamma.value(1 + shape);
        this.gamma = shape > Gamma.LARGEST_SHAPE ? null : new Gamma(Math.max(shape, 1e-100), 1);
    }

    @Override
    public void apply(TileMath math, double[] u, int count) {
        if (gamma == null) {
            // The cube root is normal, as Wilson and Hilferty found.
            NormalTails.quantile(math, u, count);
            math.affine(1 / Math.sqrt(9 * shape), -1 / (9 * shape), u, count);
            math.log1p(1, u, count);
            math.affine(3, StrictMath.log(shape), u, count);
            return;
        }
        double[] powerLaw = math.borrowCopy(u, count);
        math.logProbability(powerLaw, count);
        math.clamp(-750, 0, powerLaw, count);
        math.affine(1 / shape, logFactorial / shape, powerLaw, count);
        for (int i = 0; i < count; i++) {
            // A level that the power law serves is swapped for one that is surely quick to look up.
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
