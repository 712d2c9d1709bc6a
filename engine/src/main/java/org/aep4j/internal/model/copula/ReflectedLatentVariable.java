package org.aep4j.internal.model.copula;

import java.util.List;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The latent variable of a reflected copula, which is its base's: P[1 − U ≤ u | W] = 1 − P[U ≤ 1 − u | W]. */
record ReflectedLatentVariable(LatentVariable base, Reflection reflection) implements LatentVariable {
    @Override
    public List<LatentComponent> components() {
        return base.components();
    }

    @Override
    public double[][] prepare(double[][] values) {
        return base.prepare(values);
    }

    @Override
    public Object lawOf(int risk) {
        return List.of(base.lawOf(risk), reflection.includes(risk));
    }

    @Override
    public int steepestRisk() {
        return base.steepestRisk();
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        reflect(math, risk, u, count);
        base.toScores(math, risk, u, count);
        reflect(math, risk, u, count);
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        reflect(math, risk, scores, count);
        base.toSmoothCoordinate(math, risk, scores, count);
        reflect(math, risk, scores, count);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int count, double[][] nodes, int lanes, double[] out) {
        reflect(math, risk, scores, count);
        base.cdf(math, risk, scores, count, nodes, lanes, out);
        reflect(math, risk, out, count * lanes);
    }

    /** Negation reflects scores and folded probabilities alike. */
    private void reflect(TileMath math, int risk, double[] x, int count) {
        if (reflection.includes(risk)) {
            math.scale(-1, x, count);
        }
    }
}
