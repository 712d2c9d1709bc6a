package org.aep4j.internal.model.copula.archimedean;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Λ(ρ) = L(log s) − L(log s + ρ), where L(x) = log |ψ^(k)(exp x)|: the exponent of {@link GenericRosenblatt}'s
 * conditional cdf, for one tile.
 *
 * <p>A small Λ is the upper tail, and the difference would lose its digits. It is then the integral of the elasticity
 * −L′(x) = t·|ψ^(k+1)(t)/ψ^(k)(t)| at t = exp x, by a composite Gauss-Legendre rule.
 */
final class LogDerivativeDrop implements ConditionalCdfExponent.NonlinearTerm, AutoCloseable {
    /**
     * The least Λ that is taken as a difference, whose relative error is then at most 16 times the absolute one of L.
     * Chosen, not fitted: a larger value costs more integrals.
     */
    private static final double LEAST_DIFFERENCE = 1.0 / 16;

    /**
     * A Laplace transform is analytic in x for |Im x| < π/2. If the elasticity is too, n nodes on a panel of width 1
     * leave an error of about 6.4^−2n, which for 10 is below a rounding.
     */
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10, 0, 1);

    /**
     * A cap on the panels of one integral; beyond it they widen. Where Λ is small, g is about linear in 1 − u, so that
     * ρ stays below the 745 that the logarithm of a double allows.
     */
    private static final int MOST_PANELS = 1024;

    /** The panels left are dropped once, at the size of the latest, they would add less than this share. */
    private static final double NEGLIGIBLE_SHARE = 0x1p-54;

    private final TileMath math;
    private final TileFunction logDerivative;
    private final TileFunction nextLogDerivative;
    private final double[] logSums;
    private final int count;

    /** L(log s). */
    private final double[] atSums;

    /** The lanes whose integrals are under way. */
    private final int[] lanes;

    LogDerivativeDrop(
            TileMath math, TileFunction logDerivative, TileFunction nextLogDerivative, double[] logSums, int count) {
        this.math = math;
        this.logDerivative = logDerivative;
        this.nextLogDerivative = nextLogDerivative;
        this.logSums = logSums;
        this.count = count;
        this.lanes = new int[count];
        this.atSums = math.borrowCopy(logSums, count);
        logDerivative.apply(math, atSums, count);
    }

    /** Sets the increments at which Λ would reach the targets if it were linear in g. */
    void guess(double[] targets, double[] increments) {
        double[] logElasticities = math.borrowCopy(logSums, count);
        toLogElasticity(logElasticities, count);
        System.arraycopy(targets, 0, increments, 0, count);
        math.log(1, increments, count);
        math.addScaled(-1, logElasticities, increments, count);
        math.logOnePlusExp(increments, count);
        math.release(logElasticities);
    }

    @Override
    public boolean readsExpm1Rho() {
        return false;
    }

    @Override
    public void add(double[] increments, double[] expm1Rho, double[] values, double[] slopes) {
        double[] drops = math.borrowCopy(logSums, count);
        math.add(increments, drops, count);
        double[] elasticities = math.borrowCopy(drops, count);
        toLogElasticity(elasticities, count);
        math.exp(1, elasticities, count);
        math.add(elasticities, slopes, count);
        math.release(elasticities);
        logDerivative.apply(math, drops, count);
        int small = 0;
        for (int i = 0; i < count; i++) {
            // The cap stands for u = 0, where a family's formula may give NaN.
            drops[i] = increments[i] >= ConditionalCdfExponent.LARGEST_RHO
                    ? Double.POSITIVE_INFINITY
                    : atSums[i] - drops[i];
            if (drops[i] < LEAST_DIFFERENCE) {
                drops[i] = 0;
                // Near comonotonicity L can be so large that the elasticity has no digits either.
                if (Math.ulp(atSums[i]) < LEAST_DIFFERENCE) {
                    lanes[small++] = i;
                }
            }
        }
        integrate(increments, drops, small);
        math.add(drops, values, count);
        math.release(drops);
    }

    /** Adds up the panels of the first lanes of {@link #lanes}, from the upper end down. */
    private void integrate(double[] increments, double[] integrals, int small) {
        double[] x = math.borrow();
        double[] means = math.borrow();
        for (int panel = 0, open = small; open > 0; panel++) {
            Arrays.fill(means, 0, open, 0);
            for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
                for (int i = 0; i < open; i++) {
                    double step = increments[lanes[i]];
                    x[i] = logSums[lanes[i]] + step * (1 - (panel + RULE.getPoint(node)) / panels(step));
                }
                toLogElasticity(x, open);
                math.exp(1, x, open);
                math.addScaled(RULE.getWeight(node), x, means, open);
            }
            int kept = 0;
            for (int i = 0; i < open; i++) {
                int lane = lanes[i];
                double panels = panels(increments[lane]);
                double term = means[i] * (increments[lane] / panels);
                integrals[lane] += term;
                if (term * (panels - panel - 1) > NEGLIGIBLE_SHARE * integrals[lane]) {
                    lanes[kept++] = lane;
                }
            }
            open = kept;
        }
        math.release(means);
        math.release(x);
    }

    private static double panels(double step) {
        return Math.min(Math.floor(step) + 1, MOST_PANELS);
    }

    /** From x to log(−L′(x)). */
    private void toLogElasticity(double[] x, int size) {
        double[] lower = math.borrowCopy(x, size);
        double[] higher = math.borrowCopy(x, size);
        logDerivative.apply(math, lower, size);
        nextLogDerivative.apply(math, higher, size);
        math.addScaled(-1, lower, higher, size);
        math.add(higher, x, size);
        math.release(higher);
        math.release(lower);
    }

    @Override
    public void close() {
        math.release(atSums);
    }
}
