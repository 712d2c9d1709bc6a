package org.aep4j.internal.method.conditional.quadrature;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The 17-point Clenshaw-Curtis rule on a panel of the tanh-sinh variable t. Its nodes include both ends, so no jump can
 * hide between two panels. Its error estimate is 2·Σ|c_k| over the last Chebyshev coefficients c_k of
 * (integrand − mean)·dv/dt, since 2·|c_k| bounds the integral of such a term.
 */
final class ClenshawCurtisPanel {
    /** The degree of the interpolating polynomial. Chosen; it decides the cost. */
    private static final int DEGREE = 16;

    private static final int NODES = DEGREE + 1;

    /**
     * The coefficients in the error estimate: two of each parity, so that they do not all vanish by symmetry or chance.
     * Chosen; it affects the stated error.
     */
    private static final int ERROR_TERMS = 4;

    /** The width at which bisection stops. Derived: it is one ulp of the greatest t, which is 6. */
    private static final double LEAST_WIDTH = 0x1p-50;

    /**
     * Where dv/dt falls by more than this factor across a panel, the coefficients say too little about the end where it
     * is small, and the integrand's whole range counts as error. Chosen; it affects the stated error.
     */
    private static final double GREATEST_JACOBIAN_RATIO = 1e6;

    /**
     * The relative difference between the sum of the weights and the panel's mass beyond which the integral is rescaled
     * to that mass. Chosen, above the rounding of either; it changes the value, and not the stated error.
     */
    private static final double MASS_MISMATCH = 1e-12;

    /**
     * No narrower panel is rescaled, since its mass is a difference that has lost digits. Chosen, with the same effect.
     */
    private static final double LEAST_RESCALED_WIDTH = 0.01;

    /** cos(πi/16) over one period. */
    private static final double[] COSINES = IntStream.range(0, 2 * DEGREE)
            .mapToDouble(i -> StrictMath.cos(Math.PI * i / DEGREE))
            .toArray();

    /** The Clenshaw-Curtis weights on [−1, 1]. */
    private static final double[] WEIGHTS =
            IntStream.range(0, NODES).mapToDouble(ClenshawCurtisPanel::weight).toArray();

    private final double from;
    private final double to;

    /** The tolerance of the inner integral at each node. */
    private final double innerTolerance;

    /** dv/dt times the panel's half-width at each node, kept from the request until the values are read. */
    private double[] jacobians = {};

    private boolean evaluated;

    /** The index of its first node in the current request. */
    private int first;

    private double mass;
    private double integral;
    private double ruleError;
    private double innerError;

    private ClenshawCurtisPanel(double from, double to, double innerTolerance) {
        this.from = from;
        this.to = to;
        this.innerTolerance = innerTolerance;
    }

    /** A first panel, whose inner integrals, and those of its halves, may add this much error in all. */
    static ClenshawCurtisPanel first(double from, double to, double innerError) {
        return new ClenshawCurtisPanel(
                from, to, innerError / FoldedProbability.difference(uniformAt(from), uniformAt(to)));
    }

    /** The tanh-sinh map v = 1/(1 + exp(−π·sinh t)), folded. */
    static double uniformAt(double t) {
        return Math.copySign(1 / (1 + StrictMath.exp(Math.PI * StrictMath.sinh(Math.abs(t)))), -t);
    }

    private static double endWeight(int i) {
        return i % DEGREE == 0 ? 0.5 : 1;
    }

    private static double weight(int node) {
        double sum = 0;
        for (int degree = 0; degree <= DEGREE; degree += 2) {
            sum += endWeight(degree) * COSINES[degree * node % COSINES.length] * 2 / (1 - degree * degree);
        }
        return sum * endWeight(node) * 2 / DEGREE;
    }

    List<ClenshawCurtisPanel> halves() {
        double middle = 0.5 * (from + to);
        return List.of(
                new ClenshawCurtisPanel(from, middle, innerTolerance),
                new ClenshawCurtisPanel(middle, to, innerTolerance));
    }

    void request(SmoothInterval interval, QuadratureNodes nodes) {
        if (evaluated) {
            return;
        }
        TileMath math = nodes.math;
        jacobians = new double[TileMath.padded(NODES)];
        double[] fractions = math.borrow();
        for (int i = 0; i < NODES; i++) {
            // The array holds t, then exp(t), and at last the Jacobian.
            jacobians[i] = 0.5 * (from + to) - 0.5 * (to - from) * COSINES[i];
        }
        math.exp(1, jacobians, NODES);
        for (int i = 0; i < NODES; i++) {
            fractions[i] = Math.PI / 2 * (jacobians[i] - 1 / jacobians[i]);
        }
        math.foldedLogistic(fractions, NODES);
        first = nodes.append(interval, NODES);
        for (int i = 0; i < NODES; i++) {
            double tail = Math.abs(fractions[i]);
            jacobians[i] = Math.PI / 4 * (to - from) * (jacobians[i] + 1 / jacobians[i]) * tail * (1 - tail);
            nodes.uniforms[first + i] = interval.uniform(fractions[i]);
            nodes.tolerances[first + i] = innerTolerance;
        }
        mass = FoldedProbability.difference(fractions[0], fractions[DEGREE]);
        math.release(fractions);
    }

    void accumulate(QuadratureNodes nodes) {
        if (evaluated) {
            return;
        }
        evaluated = true;
        double total = 0;
        double least = 1;
        double greatest = -1;
        for (int i = 0; i < NODES; i++) {
            double value = nodes.values[first + i];
            total += WEIGHTS[i] * jacobians[i];
            integral += WEIGHTS[i] * jacobians[i] * value;
            innerError += WEIGHTS[i] * jacobians[i] * nodes.errors[first + i];
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        double mean = integral / total;
        for (int degree = NODES - ERROR_TERMS; degree < NODES; degree++) {
            double term = 0;
            for (int i = 0; i < NODES; i++) {
                term += endWeight(i)
                        * COSINES[degree * i % COSINES.length]
                        * jacobians[i]
                        * (nodes.values[first + i] - mean);
            }
            ruleError += 4 * Math.abs(term) / DEGREE;
        }
        if (Math.max(jacobians[0] / jacobians[DEGREE], jacobians[DEGREE] / jacobians[0]) > GREATEST_JACOBIAN_RATIO) {
            ruleError += mass * (greatest - least);
        }
        // Where dv/dt is steep the weights do not add up to the mass, and a constant would not be exact.
        if (Math.abs(total - mass) > MASS_MISMATCH * mass && to - from > LEAST_RESCALED_WIDTH) {
            integral = mass * mean;
        }
        jacobians = new double[0];
    }

    double integral() {
        return integral;
    }

    double error() {
        return ruleError + innerError;
    }

    /** The error that bisection could remove: none if inner errors or rounding dominate, or the panel is too narrow. */
    double reducibleError() {
        return ruleError > innerError + QuadratureRule.RELATIVE_ROUNDING * Math.abs(integral) && to - from > LEAST_WIDTH
                ? ruleError
                : 0;
    }
}
