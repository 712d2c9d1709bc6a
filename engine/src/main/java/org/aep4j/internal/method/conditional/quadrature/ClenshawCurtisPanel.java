package org.aep4j.internal.method.conditional.quadrature;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Clenshaw-Curtis rule on a stretch of the tanh-sinh variable. Its nodes take in both ends, so no jump can hide
 * between two panels. Its error is the size of the last four Chebyshev terms.
 */
final class ClenshawCurtisPanel {
    private static final int DEGREE = 16;
    private static final int NODES = DEGREE + 1;
    private static final int ERROR_TERMS = 4;
    private static final double NARROWEST = 0x1p-50;
    /** Where the mass falls by more than this factor across a panel, its nodes say too little about what is between. */
    private static final double STEEPEST_FALL = 1e6;

    private static final double[] COSINES = IntStream.range(0, 2 * DEGREE)
            .mapToDouble(i -> StrictMath.cos(Math.PI * i / DEGREE))
            .toArray();
    private static final double[] WEIGHTS =
            IntStream.range(0, NODES).mapToDouble(ClenshawCurtisPanel::weight).toArray();

    private final double from;
    private final double to;
    private final double innerTolerance;
    private double[] densities = {};
    private boolean known;
    private int first;
    private double mass;
    private double integral;
    private double ownError;
    private double innerError;

    private ClenshawCurtisPanel(double from, double to, double innerTolerance) {
        this.from = from;
        this.to = to;
        this.innerTolerance = innerTolerance;
    }

    /** A panel whose inner integrals, and those of its parts, may add this much error in all. */
    static ClenshawCurtisPanel first(double from, double to, double innerError) {
        return new ClenshawCurtisPanel(from, to, innerError / FoldedProbability.difference(levelAt(from), levelAt(to)));
    }

    static double levelAt(double t) {
        return Math.copySign(1 / (1 + StrictMath.exp(Math.PI * StrictMath.sinh(Math.abs(t)))), -t);
    }

    private static double endWeight(int i) {
        return i % DEGREE == 0 ? 0.5 : 1;
    }

    private static double weight(int node) {
        double sum = 0;
        for (int order = 0; order <= DEGREE; order += 2) {
            sum += endWeight(order) * COSINES[order * node % COSINES.length] * 2 / (1 - order * order);
        }
        return sum * endWeight(node) * 2 / DEGREE;
    }

    List<ClenshawCurtisPanel> halves() {
        double middle = 0.5 * (from + to);
        return List.of(
                new ClenshawCurtisPanel(from, middle, innerTolerance),
                new ClenshawCurtisPanel(middle, to, innerTolerance));
    }

    void request(SmoothInterval piece, QuadratureNodes nodes) {
        if (known) {
            return;
        }
        TileMath math = nodes.math;
        densities = new double[TileMath.padded(NODES)];
        double[] shares = math.borrow();
        for (int i = 0; i < NODES; i++) {
            densities[i] = 0.5 * (from + to) - 0.5 * (to - from) * COSINES[i];
        }
        math.exp(1, densities, NODES);
        for (int i = 0; i < NODES; i++) {
            shares[i] = Math.PI / 2 * (densities[i] - 1 / densities[i]);
        }
        math.foldedLogistic(shares, NODES);
        first = nodes.extend(piece, NODES);
        for (int i = 0; i < NODES; i++) {
            double tail = Math.abs(shares[i]);
            densities[i] = Math.PI / 4 * (to - from) * (densities[i] + 1 / densities[i]) * tail * (1 - tail);
            nodes.levels[first + i] = piece.level(shares[i]);
            nodes.tolerances[first + i] = innerTolerance;
        }
        mass = FoldedProbability.difference(shares[0], shares[DEGREE]);
        math.release(shares);
    }

    void absorb(QuadratureNodes nodes) {
        if (known) {
            return;
        }
        known = true;
        double total = 0;
        double least = 1;
        double greatest = 0;
        for (int i = 0; i < NODES; i++) {
            double value = nodes.values[first + i];
            total += WEIGHTS[i] * densities[i];
            integral += WEIGHTS[i] * densities[i] * value;
            innerError += WEIGHTS[i] * densities[i] * nodes.errors[first + i];
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        double mean = integral / total;
        for (int order = NODES - ERROR_TERMS; order < NODES; order++) {
            double term = 0;
            for (int i = 0; i < NODES; i++) {
                term += endWeight(i)
                        * COSINES[order * i % COSINES.length]
                        * densities[i]
                        * (nodes.values[first + i] - mean);
            }
            ownError += 4 * Math.abs(term) / DEGREE;
        }
        if (Math.max(densities[0] / densities[DEGREE], densities[DEGREE] / densities[0]) > STEEPEST_FALL) {
            ownError += mass * (greatest - least);
        }
        // The rule's own total would be off where the density is steep, and a difference of levels where it is narrow.
        if (Math.abs(total - mass) > 1e-12 * mass && to - from > 0.01) {
            integral = mass * mean;
        }
        densities = new double[0];
    }

    double integral() {
        return integral;
    }

    double error() {
        return ownError + innerError;
    }

    /** The error that halving could remove. */
    double mendableError() {
        return ownError > innerError + QuadratureRule.ROUNDING * integral && to - from > NARROWEST ? ownError : 0;
    }
}
