package org.aep4j.internal.model.copula.archimedean;

import java.util.List;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Rosenblatt transform of any Archimedean copula with a strict generator. With s = Σ g over the k earlier
 * coordinates, the conditional cdf is ψ^(k)(s + g(u))/ψ^(k)(s). The state is log s. A step ρ of the {@link
 * ConditionalCdfExponent} multiplies s by exp(ρ), so that ρ = log(1 + g/s).
 */
final class GenericRosenblatt implements RosenblattTransform {
    /** A floor on both tails of the first coordinate, which keeps log s finite. */
    private static final double LEAST_TAIL = 1e-300;

    /** The exponent is the family's term alone. */
    private static final double[] NO_POLYNOMIAL = {1};

    private final Generator generator;
    private final List<TileFunction> logDerivatives;
    private final boolean strong;

    /**
     * @param logDerivatives at index k, the map from log s to log |ψ^(k + 1)(s)|
     * @param strong whether the first coordinate nearly determines the later ones
     */
    GenericRosenblatt(Generator generator, List<TileFunction> logDerivatives, boolean strong) {
        this.generator = generator;
        this.logDerivatives = logDerivatives;
        this.strong = strong;
    }

    @Override
    public int stateSize() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
        if (position > 0) {
            applyLog(math, u, count);
            math.addScaled(-1, state[0], u, count);
            math.logOnePlusExp(u, count);
            try (LogDerivativeDrop drop = drop(math, position, state[0], count);
                    ConditionalCdfExponent exponent = exponent(math, drop, state[0], count)) {
                exponent.toProbability(u);
            }
        }
    }

    @Override
    public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
        double[] logSums = state[0];
        if (position == 0) {
            for (int i = 0; i < count; i++) {
                double size = Math.min(Math.max(Math.abs(uniforms[i]), LEAST_TAIL), Math.nextDown(1.0));
                logSums[i] = Math.copySign(size, uniforms[i]);
            }
            applyLog(math, logSums, count);
            return;
        }
        double[] targets = ExponentialVariates.of(math, uniforms, count);
        double[] steps = math.borrow();
        try (LogDerivativeDrop drop = drop(math, position, logSums, count);
                ConditionalCdfExponent exponent = exponent(math, drop, logSums, count)) {
            drop.guess(targets, steps);
            exponent.solve(targets, steps);
        }
        System.arraycopy(steps, 0, uniforms, 0, count);
        math.logExpm1(uniforms, count);
        math.add(logSums, uniforms, count);
        invertLog(math, uniforms, count);
        math.add(steps, logSums, count);
        math.release(steps);
        math.release(targets);
    }

    private LogDerivativeDrop drop(TileMath math, int position, double[] logSums, int count) {
        return new LogDerivativeDrop(
                math, logDerivatives.get(position - 1), logDerivatives.get(position), logSums, count);
    }

    private static ConditionalCdfExponent exponent(TileMath math, LogDerivativeDrop drop, double[] logSums, int count) {
        // A polynomial of degree 0 reads neither of its two variables.
        return new ConditionalCdfExponent(math, 0, drop, NO_POLYNOMIAL, logSums, logSums, count);
    }

    private void applyLog(TileMath math, double[] u, int count) {
        if (generator instanceof LogGenerator inLogs) {
            inLogs.applyLog(math, u, count);
        } else {
            generator.apply(math, u, count);
            math.log(1, u, count);
        }
    }

    private void invertLog(TileMath math, double[] logSum, int count) {
        if (generator instanceof LogGenerator inLogs) {
            inLogs.invertLog(math, logSum, count);
        } else {
            math.exp(1, logSum, count);
            generator.invert(math, logSum, count);
        }
    }

    @Override
    public boolean nearlyDeterminesLater(int position) {
        return position == 0 && strong;
    }
}
