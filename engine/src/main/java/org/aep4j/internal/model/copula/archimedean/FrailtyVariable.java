package org.aep4j.internal.model.copula.archimedean;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.OuterProduct;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * An Archimedean copula's frailty V as its latent variable, with P[U ≤ u | V] = exp(−V·g(u)). The one component is log
 * V, and the score is −log g(u). Both stay in range under any dependence.
 */
record FrailtyVariable(LatentComponent logFrailty, Generator generator) implements LatentVariable {
    /** The greatest |log V| at which g leaves the range of a double only beyond {@link #LEAST_TAIL}. */
    private static final double LARGEST_PLAIN_LOG = 80;
    /**
     * The score in a unit of the smooth coordinate. Derived: exp(−exp(−score)) is bounded within π/2 of the real line.
     */
    private static final double UNIT = 2;

    @Override
    public List<LatentComponent> components() {
        return List.of(logFrailty);
    }

    /** The rows are log V and V. */
    @Override
    public double[][] prepare(double[][] values) {
        return new double[][] {
            values[0], Arrays.stream(values[0]).map(StrictMath::exp).toArray()
        };
    }

    @Override
    public void toScores(TileMath math, int risk, double[] u, int count) {
        LatentVariable.toScores(math, this::toFiniteScores, u, count);
    }

    private void toFiniteScores(TileMath math, double[] u, int count) {
        if (generator instanceof LogGenerator inLogs) {
            inLogs.applyLog(math, u, count);
        } else {
            generator.apply(math, u, count);
            math.log(1, u, count);
        }
        math.scale(-1, u, count);
    }

    @Override
    public void toSmoothCoordinate(TileMath math, int risk, double[] scores, int count) {
        math.scale(1 / UNIT, scores, count);
    }

    @Override
    public void cdf(TileMath math, int risk, double[] scores, int count, double[][] nodes, int lanes, double[] out) {
        if (isPlain(nodes[0], lanes)) {
            math.exp(-1, scores, count);
            OuterProduct.product(math, scores, count, nodes[1], lanes, out);
        } else {
            math.scale(-1, scores, count);
            OuterProduct.sum(math, scores, count, nodes[0], lanes, out);
            math.exp(1, out, count * lanes);
        }
        math.foldedExp(-1, out, count * lanes);
    }

    private static boolean isPlain(double[] logFrailties, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            if (Math.abs(logFrailties[lane]) > LARGEST_PLAIN_LOG) {
                return false;
            }
        }
        return true;
    }
}
