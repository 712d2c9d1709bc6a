package org.aep4j.internal.method.convolution.latent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/** A law with at most one latent component, with a nested trapezoid rule in its normal score. Scores are −1/u. */
record UniformRuleLaw(Optional<LatentVariable> latent) implements ConditionalLaw {
    private static final int REACH = 12;

    @Override
    public int dimension() {
        return latent.isPresent() ? 1 : 0;
    }

    @Override
    public Object lawOf(int risk) {
        if (latent.isEmpty()) {
            return 0;
        }
        TileMath math = TileMath.scalar(1);
        double[] u = math.newArray();
        double[] w = math.newArray();
        u[0] = 0.3;
        w[0] = 1;
        latent.get().conditionalCdf(math, risk, new double[][] {w}, u, 1);
        return u[0];
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        for (int i = 0; i < count; i++) {
            u[i] = -1 / FoldedProbability.of(FoldedProbability.probability(u[i]), FoldedProbability.complement(u[i]));
        }
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        for (int i = 0; i < count; i++) {
            scores[i] = -1 / scores[i];
        }
        math.logit(scores, count);
        math.scale(latent.isPresent() ? 0.5 : 0.25, scores, count);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int first, int count, LatentNodes nodes, double[] out) {
        int lanes = nodes.count();
        for (int i = 0; i < count; i++) {
            Arrays.fill(out, i * lanes, (i + 1) * lanes, -1 / scores[first + i]);
        }
        if (latent.isPresent()) {
            double[] w = math.borrow();
            for (int i = 0; i < count; i++) {
                System.arraycopy(nodes.values()[0], 0, w, i * lanes, lanes);
            }
            latent.get().conditionalCdf(math, risk, new double[][] {w}, out, count * lanes);
            math.release(w);
        }
    }

    @Override
    public LatentIntegral integrate(LatentIntegrand integrand, List<Tolerance> tolerances, int mostNodes) {
        if (latent.isEmpty()) {
            double[][] values = integrand.evaluate(new LatentNodes(new double[0][], new double[] {1}));
            return new LatentIntegral(
                    new double[] {1},
                    Arrays.stream(values)
                            .map(row -> new ValueWithError(row[0], 0))
                            .toList(),
                    List.of());
        }
        double[] weights = {};
        double[] sums = new double[tolerances.size()];
        for (int perUnit = 1; ; perUnit *= 2) {
            boolean first = perUnit == 1;
            int count = first ? 2 * REACH + 1 : REACH * perUnit;
            TileMath math = TileMath.scalar(count);
            double[] z = math.newArray();
            double[] added = new double[count];
            for (int i = 0; i < count; i++) {
                z[i] = (first ? i : 2.0 * i + 1) / perUnit - REACH;
                added[i] = StrictMath.exp(-z[i] * z[i] / 2) / Math.sqrt(2 * Math.PI) / perUnit;
            }
            NormalTails.cdf(math, z, count);
            double[][] w = {math.newArray()};
            latent.get().fromUniforms(math, new double[][] {z}, w, count);
            double[][] values = integrand.evaluate(new LatentNodes(new double[][] {Arrays.copyOf(w[0], count)}, added));
            int old = weights.length;
            weights = Arrays.copyOf(weights, old + count);
            double[] nullRule = new double[old + count];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = i < old ? weights[i] / 2 : added[i - old];
                nullRule[i] = i < old ? -weights[i] : weights[i];
            }
            List<ValueWithError> integrals = new ArrayList<>();
            boolean met = !first;
            for (int c = 0; c < sums.length; c++) {
                double sum = sums[c] / 2;
                for (int i = 0; i < count; i++) {
                    sum += added[i] * values[c][i];
                }
                integrals.add(new ValueWithError(sum, Math.abs(sum - sums[c])));
                met &= Math.abs(sum - sums[c]) <= tolerances.get(c).allowedError(sum);
                sums[c] = sum;
            }
            if (met || 2 * weights.length > mostNodes) {
                return new LatentIntegral(weights, integrals, List.of(nullRule));
            }
        }
    }
}
