package org.aep4j.internal.method.convolution.latent;

import java.util.List;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A copula's latent variable, with the adaptive rules that integrate over it. */
record LatentLaw(LatentVariable latent) implements ConditionalLaw {
    @Override
    public int dimension() {
        return latent.components().size();
    }

    @Override
    public Object lawOf(int risk) {
        return latent.lawOf(risk);
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        latent.toScores(math, risk, u, count);
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        latent.toSmoothCoordinate(math, risk, scores, count);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int first, int count, LatentNodes nodes, double[] out) {
        double[] own = math.borrow();
        System.arraycopy(scores, first, own, 0, count);
        latent.cdf(math, risk, own, count, nodes.values(), nodes.count(), out);
        math.release(own);
    }

    @Override
    public LatentIntegral integrate(LatentIntegrand integrand, List<Tolerance> tolerances, int mostNodes) {
        return new IteratedIntegral(latent, integrand, tolerances).run(mostNodes);
    }
}
