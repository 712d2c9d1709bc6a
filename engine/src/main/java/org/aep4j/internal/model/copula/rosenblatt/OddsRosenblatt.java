package org.aep4j.internal.model.copula.rosenblatt;

import java.util.Arrays;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The copulas of Joe, Frank and Ali, Mikhail and Haq. With z = κ·exp(−s), each derivative of their ψ(s) is (1 − z)^α
 * times a polynomial in the odds z/(1 − z). The state is log(1 − z), and a step of the {@link ConditionalCdfExponent} divides the odds
 * by exp(ρ). Then exp(g) − 1 = (1 − z)·(exp(ρ) − 1).
 */
public final class OddsRosenblatt implements RosenblattTransform {
    private static final double LARGEST = 1e300;

    /**
     * What tells the families apart.
     *
     * @param alpha 1/θ for Joe, and otherwise 0
     * @param start log(1 − κ)
     * @param degree that of the polynomial of ψ′ once the odds are divided out: 1 for Ali-Mikhail-Haq, otherwise 0
     * @param forward from a folded probability to log(exp(g) − 1)
     * @param backward the inverse of that
     */
    public record Family(double alpha, double start, int degree, TileFunction forward, TileFunction backward) {}

    private final Family family;
    private final boolean strong;
    /** By degree, the coefficients from the lowest power of the odds up. */
    private final double[][] polynomials;

    public OddsRosenblatt(Family family, int dimension, boolean strong) {
        this.family = family;
        this.strong = strong;
        this.polynomials = new double[dimension + 1][];
        polynomials[0] = new double[] {1};
        for (int degree = 1; degree <= dimension; degree++) {
            polynomials[degree] = new double[degree + 1];
            for (int i = 0; i < degree; i++) {
                polynomials[degree][i] += (i + 1) * polynomials[degree - 1][i];
                polynomials[degree][i + 1] += (i + 1 - family.alpha()) * polynomials[degree - 1][i];
            }
        }
    }

    @Override
    public int columns() {
        return 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            family.forward().apply(math, u, count);
            math.addScaled(-1, state[0], u, count);
            math.logOnePlusExp(u, count);
            try (ConditionalCdfExponent hazard = hazard(math, coordinate, state[0], count)) {
                hazard.toProbability(u);
            }
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        double[] logExcess = math.borrowCopy(levels, count);
        if (coordinate == 0) {
            Arrays.fill(state[0], 0, count, Math.max(family.start(), -LARGEST));
            family.forward().apply(math, logExcess, count);
            math.clamp(-LARGEST, LARGEST, logExcess, count);
        } else {
            solve(math, coordinate, state[0], levels, logExcess, count);
            math.logExpm1(logExcess, count);
            math.add(state[0], logExcess, count);
            System.arraycopy(logExcess, 0, levels, 0, count);
            family.backward().apply(math, levels, count);
        }
        advance(math, logExcess, state[0], count);
        math.release(logExcess);
    }

    /** 1 − z becomes (1 − z + exp(g) − 1)/exp(g). */
    private static void advance(TileMath math, double[] logExcess, double[] state, int count) {
        double[] gap = math.borrow();
        for (int i = 0; i < count; i++) {
            gap[i] = -Math.abs(state[i] - logExcess[i]);
            state[i] = Math.max(state[i], logExcess[i]) - Math.max(logExcess[i], 0);
            logExcess[i] = -Math.abs(logExcess[i]);
        }
        math.logOnePlusExp(gap, count);
        math.logOnePlusExp(logExcess, count);
        for (int i = 0; i < count; i++) {
            state[i] += gap[i] - logExcess[i];
        }
        math.release(gap);
    }

    private void solve(TileMath math, int coordinate, double[] state, double[] levels, double[] steps, int count) {
        double[] targets = ExponentialVariates.of(math, levels, count);
        System.arraycopy(targets, 0, steps, 0, count);
        if (family.alpha() > 0 || coordinate + family.degree() > 1) {
            math.scale(1 / (coordinate - family.alpha() / 2), steps, count);
            try (ConditionalCdfExponent hazard = hazard(math, coordinate, state, count)) {
                hazard.solve(targets, steps);
            }
        }
        math.release(targets);
    }

    private ConditionalCdfExponent hazard(TileMath math, int coordinate, double[] state, int count) {
        double[] z = math.borrowCopy(state, count);
        double[] rest = math.borrowCopy(state, count);
        // Only a polynomial of degree 0 meets a state above this.
        math.clamp(-LARGEST, 1, z, count);
        math.expm1(1, z, count);
        math.scale(-1, z, count);
        math.exp(1, rest, count);
        double[] polynomial = polynomials[coordinate - 1 + family.degree()];
        ConditionalCdfExponent.Bend bend = new ConditionalCdfExponent.Bend() {
            @Override
            public void add(double[] steps, double[] growth, double[] values, double[] slopes) {
                addGenerator(math, state, steps, values, slopes, count);
            }

            @Override
            public boolean readsGrowth() {
                return false;
            }
        };
        ConditionalCdfExponent hazard =
                new ConditionalCdfExponent(math, 1 - family.alpha(), bend, polynomial, z, rest, count);
        math.release(rest);
        math.release(z);
        return hazard;
    }

    /** Adds α·g. The derivative of g is (1 − z)·exp(ρ − g). */
    private void addGenerator(
            TileMath math, double[] state, double[] steps, double[] values, double[] slopes, int count) {
        if (family.alpha() > 0) {
            double[] g = math.borrowCopy(steps, count);
            math.logExpm1(g, count);
            math.add(state, g, count);
            math.logOnePlusExp(g, count);
            math.addScaled(family.alpha(), g, values, count);
            for (int i = 0; i < count; i++) {
                g[i] = Math.min(state[i] + steps[i] - g[i], 0);
            }
            math.exp(1, g, count);
            math.addScaled(family.alpha(), g, slopes, count);
            math.release(g);
        }
    }

    @Override
    public boolean pinsLater(int coordinate) {
        return coordinate == 0 && strong;
    }
}
