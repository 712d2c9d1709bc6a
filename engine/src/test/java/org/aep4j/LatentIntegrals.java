package org.aep4j;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** E[Π P[U_k ≤ u_k | W]] for a latent variable W, which must be the copula's cdf, by rules of the tests' own. */
final class LatentIntegrals {
    private static final int KRONECKER_POINTS = 8192;
    private static final double[] IRRATIONALS = {(Math.sqrt(5) - 1) / 2, Math.sqrt(2), Math.sqrt(3)};

    private LatentIntegrals() {}

    /** Midpoints of the first uniform, and multiples of an irrational for each other. It allows jumps. */
    static double byKroneckerRule(LatentVariable latent, double... corner) {
        double[][] uniforms = new double[latent.uniforms()][];
        Arrays.setAll(
                uniforms,
                k -> IntStream.range(0, KRONECKER_POINTS)
                        .mapToDouble(i -> (i + 0.5) * (k == 0 ? 1.0 / KRONECKER_POINTS : IRRATIONALS[k - 1]) % 1)
                        .map(u -> FoldedProbability.of(u, 1 - u))
                        .toArray());
        double[] weights = new double[KRONECKER_POINTS];
        Arrays.fill(weights, 1.0 / KRONECKER_POINTS);
        return FoldedProbability.probability(
                atValues(latent, values(latent, uniforms, KRONECKER_POINTS), weights, folded(corner)));
    }

    /** A product of tanh-sinh rules, for a smooth integrand. The corner and the result are folded. */
    static double byTanhSinhRule(LatentVariable latent, int nodesPerUnit, double... corner) {
        int reach = 9 * nodesPerUnit / 2;
        int nodes = 2 * reach + 1;
        int count = (int) Math.pow(nodes, latent.uniforms());
        double[][] uniforms = new double[latent.uniforms()][count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = 1;
            for (int k = 0, rest = i; k < uniforms.length; k++, rest /= nodes) {
                double t = (double) (rest % nodes - reach) / nodesPerUnit;
                double tail = 1 / (1 + Math.exp(Math.PI * Math.sinh(Math.abs(t))));
                uniforms[k][i] = t > 0 ? -tail : tail;
                weights[i] *= Math.PI * Math.cosh(t) * tail * (1 - tail) / nodesPerUnit;
            }
        }
        return atValues(latent, values(latent, uniforms, count), weights, corner);
    }

    static double[] folded(double... probabilities) {
        return Arrays.stream(probabilities)
                .map(u -> FoldedProbability.of(u, 1 - u))
                .toArray();
    }

    static double[][] values(LatentVariable latent, double[][] uniforms, int count) {
        TileMath math = TileMath.scalar(count);
        double[][] values = new double[latent.dimension()][TileMath.padded(count)];
        latent.fromUniforms(math, padded(uniforms, count), values, count);
        return values;
    }

    /** The weighted sum over these values of W. The corner and the result are folded. */
    static double atValues(LatentVariable latent, double[][] values, double[] weights, double... corner) {
        int count = weights.length;
        TileMath math = TileMath.scalar(count);
        double[][] tile = padded(values, count);
        double[] products = math.newArray();
        Arrays.fill(products, FoldedProbability.ONE);
        double[] u = math.newArray();
        for (int risk = 0; risk < corner.length; risk++) {
            Arrays.fill(u, corner[risk]);
            latent.conditionalCdf(math, risk, tile, u, count);
            Arrays.setAll(products, i -> FoldedProbability.product(products[i], u[i]));
        }
        return FoldedProbability.of(
                IntStream.range(0, count)
                        .mapToDouble(i -> weights[i] * FoldedProbability.probability(products[i]))
                        .sum(),
                IntStream.range(0, count)
                        .mapToDouble(i -> weights[i] * FoldedProbability.complement(products[i]))
                        .sum());
    }

    private static double[][] padded(double[][] rows, int count) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, TileMath.padded(count)))
                .toArray(double[][]::new);
    }
}
