package org.aep4j.internal.model.copula.elliptical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.correlation.Factors;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/**
 * The latent variable of a Gaussian or t copula with {@link Factors}: P[U_i ≤ u | W] = Φ((q − Σ_f a_if·F_f)/s_i), where
 * q is u's normal score. For a t copula q depends on the mixing variable, which is the first component. The factors
 * follow.
 */
final class FactorVariable implements LatentVariable {
    private final Factors factors;
    private final ScoreMap scoreMap;
    private final List<LatentComponent> components;
    private final int steepestRisk;

    /** The factors must be the principal ones of these risks, so that they stay independent given the risks. */
    FactorVariable(Factors factors, ScoreMap scoreMap, int[] risks) {
        this.factors = factors;
        this.scoreMap = scoreMap;
        this.steepestRisk = factors.withLeastResidual(risks);
        List<LatentComponent> all = new ArrayList<>(scoreMap.components());
        for (int factor = 0; factor < factors.count(); factor++) {
            all.add(component(factor, risks));
        }
        this.components = List.copyOf(all);
    }

    /** With b = a/s, a sum's conditional mean has a curvature of at most √(2·Σ b⁴) of its standard deviations. */
    private LatentComponent component(int factor, int[] risks) {
        double squares = 0;
        double fourthPowers = 0;
        for (int risk : risks) {
            double ratio = factors.loading(risk, factor) / factors.residualSd(risk);
            squares += ratio * ratio;
            fourthPowers += ratio * ratio * ratio * ratio;
        }
        return new LatentComponent.NormalFactor(1 / Math.sqrt(1 + squares), Math.sqrt(Math.sqrt(2 / fourthPowers)));
    }

    @Override
    public List<LatentComponent> components() {
        return components;
    }

    @Override
    public double[][] prepare(double[][] values) {
        scoreMap.prepare(values);
        return values;
    }

    @Override
    public Object lawOf(int risk) {
        Double[] law = new Double[factors.count() + 1];
        Arrays.setAll(law, k -> k < factors.count() ? factors.loading(risk, k) + 0.0 : factors.residualSd(risk));
        return List.of(law);
    }

    @Override
    public int steepestRisk() {
        return steepestRisk;
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        LatentVariable.toScores(math, scoreMap::toUnmixedScores, u, count);
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        scoreMap.toSmoothCoordinate(math, factors.residualSd(risk), scores, count);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int count, double[][] nodes, int lanes, double[] out) {
        double slope = 1 / factors.residualSd(risk);
        double[] offsets = math.borrow();
        Arrays.fill(offsets, 0, lanes, 0);
        for (int factor = 0; factor < factors.count(); factor++) {
            math.addScaled(-slope * factors.loading(risk, factor), nodes[scoreMap.columns() + factor], offsets, lanes);
        }
        scoreMap.standardise(math, scores, count, nodes, slope, offsets, lanes, out);
        math.release(offsets);
        NormalTails.cdf(math, out, count * lanes);
    }
}
