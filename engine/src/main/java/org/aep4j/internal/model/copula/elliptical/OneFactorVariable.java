package org.aep4j.internal.model.copula.elliptical;

import org.aep4j.internal.model.copula.ConstantLatentVariable;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.aep4j.internal.numerics.special.StudentTails;
import org.jspecify.annotations.Nullable;

/**
 * The latent variable of a Gaussian or t copula with one correlation ρ ≥ 0. Each normal score is √ρ·Z + √(1 − ρ)·ε_k,
 * so P[U ≤ u | W] = Φ((q − √ρ·Z)/√(1 − ρ)) for u's normal score q. At ρ = 1 that is a step.
 *
 * <p>The components are the standard normal factor Z, unless ρ is 0, and then for a t copula the log scale of {@link
 * StudentMixing}, on which q depends. Each is a monotone function of one uniform.
 */
final class OneFactorVariable implements LatentVariable {
    private final double loading;
    private final double residualSd;
    private final int factors;
    private final @Nullable StudentMixing mixing;

    private OneFactorVariable(double correlation, @Nullable StudentMixing mixing) {
        this.loading = Math.sqrt(correlation);
        this.residualSd = Math.sqrt(1 - correlation);
        this.factors = correlation > 0 ? 1 : 0;
        this.mixing = mixing;
    }

    static LatentVariable gaussian(double correlation) {
        return correlation == 0 ? new ConstantLatentVariable() : new OneFactorVariable(correlation, null);
    }

    static LatentVariable student(double correlation, double df, StudentTails tails) {
        return new OneFactorVariable(correlation, new StudentMixing(df, tails));
    }

    @Override
    public int dimension() {
        return factors + (mixing == null ? 0 : 1);
    }

    @Override
    public int uniforms() {
        return dimension();
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public void fromUniforms(TileMath math, double[][] uniforms, double[][] values, int count) {
        for (int component = 0; component < dimension(); component++) {
            System.arraycopy(uniforms[component], 0, values[component], 0, count);
        }
        if (factors > 0) {
            NormalTails.quantile(math, values[0], count);
        }
        if (mixing != null) {
            mixing.logScale(math, values[factors], count);
        }
    }

    @Override
    public void conditionalCdf(TileMath math, int risk, double[][] values, double[] u, int count) {
        double[] scores = math.borrowCopy(u, count);
        if (mixing == null) {
            NormalTails.quantile(math, scores, count);
        } else {
            mixing.toScores(math, values[factors], scores, count);
        }
        if (factors > 0) {
            math.addScaled(-loading, values[0], scores, count);
        }
        if (residualSd > 0) {
            math.scale(1 / residualSd, scores, count);
            NormalTails.cdf(math, scores, count);
        } else {
            for (int i = 0; i < count; i++) {
                scores[i] = scores[i] >= 0 ? FoldedProbability.ONE : FoldedProbability.ZERO;
            }
        }
        // The scores of 0 and 1 are finite, so these two are kept as they are.
        for (int i = 0; i < count; i++) {
            u[i] = u[i] == 0 ? u[i] : scores[i];
        }
        math.release(scores);
    }
}
