package org.aep4j.internal.model.copula.elliptical;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The cdf of a Gaussian or t copula of up to three risks, by Plackett's (1954) identity. With all correlations at 1 it
 * is the least argument, and one integral for each pair gives its decrease from there to the given matrix. The
 * integrands have one sign, so 1 − C keeps its digits near 1.
 */
final class EllipticalCdf implements CopulaKernel {
    /** With more risks, the integrand would itself be a cdf of two or more dimensions. */
    static final int LARGEST_DIMENSION = 3;
    /**
     * The change, as a share of the comonotone value's smaller tail, at which the halving of the tanh-sinh step ends. A
     * halving about doubles the digits, so the finer rule is then right to a rounding.
     */
    private static final double TOLERANCE = 1e-13;

    /** Halvings before two rules that agree are believed. Chosen, not fitted. */
    private static final int FEWEST_HALVINGS = 2;

    /** Two risks, the third or else −1, and the pair's integrand by halving. */
    private record RiskPair(int first, int second, int third, List<PlackettIntegrand> integrands) {}

    private final RadialLaw radial;
    private final double[][] correlation;
    private final List<RiskPair> pairs = new ArrayList<>();

    EllipticalCdf(double[][] correlation, RadialLaw radial) {
        this.correlation = correlation;
        this.radial = radial;
        for (int first = 0; first < correlation.length; first++) {
            for (int second = first + 1; second < correlation.length; second++) {
                if (correlation[first][second] < 1) {
                    pairs.add(pair(first, second, correlation.length == 3 ? 3 - first - second : -1));
                }
            }
        }
    }

    private RiskPair pair(int first, int second, int third) {
        double[] toThird = third < 0 ? new double[2] : correlation[third];
        return new RiskPair(
                first,
                second,
                third,
                IntStream.range(0, PlackettIntegrand.HALVINGS)
                        .mapToObj(halving -> new PlackettIntegrand(
                                halving, 1 - correlation[first][second], 1 - toThird[first], 1 - toThird[second]))
                        .toList());
    }

    @Override
    public void terms(TileMath math, double[] u, int count) {
        double[] terms = math.borrowCopy(u, count);
        radial.toTerms(math, terms, count);
        for (int i = 0; i < count; i++) {
            u[i] = u[i] == 0 ? Math.copySign(Double.POSITIVE_INFINITY, -u[i]) : terms[i];
        }
        math.release(terms);
    }

    @Override
    public void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out) {
        TileMath nodes = new TileMath(math.kernels(), PlackettIntegrand.MOST_NODES);
        double[] point = new double[dimension];
        for (int next = 0, target = 0; next < rows.length; next += dimension, target += LANES) {
            for (int lane = 0; lane < lanes; lane++) {
                for (int k = 0; k < dimension; k++) {
                    point[k] = table[rows[next + k] + lane];
                }
                out[target + lane] = at(nodes, point);
            }
        }
    }

    private double at(TileMath math, double[] point) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = point.length - 1; k >= 0; k--) {
            least = Math.min(least, point[k]);
            // Of two risks with a correlation of 1, only the lesser argument counts.
            for (int j = 0; j < k; j++) {
                if (correlation[k][j] == 1) {
                    point[j] = Math.min(point[j], point[k]);
                    point[k] = Double.POSITIVE_INFINITY;
                }
            }
        }
        if (Double.isInfinite(least)) {
            return least > 0 ? FoldedProbability.ONE : FoldedProbability.ZERO;
        }
        double[] base = math.borrow();
        base[0] = least;
        radial.toProbabilities(math, base, 1);
        double comonotone = base[0];
        math.release(base);
        double decrease = decrease(math, point, TOLERANCE * Math.abs(comonotone));
        return FoldedProbability.of(
                Math.max(FoldedProbability.probability(comonotone) - decrease, 0),
                FoldedProbability.complement(comonotone) + decrease);
    }

    private double decrease(TileMath math, double[] point, double tolerance) {
        double decrease = 0;
        for (RiskPair pair : pairs) {
            if (Math.max(point[pair.first()], point[pair.second()]) < Double.POSITIVE_INFINITY) {
                decrease += decrease(math, pair, point, tolerance);
            }
        }
        return decrease;
    }

    private double decrease(TileMath math, RiskPair pair, double[] point, double tolerance) {
        double logUnit = radial.logUnit(point[pair.first()], point[pair.second()]);
        double first = radial.score(point[pair.first()], logUnit);
        double second = radial.score(point[pair.second()], logUnit);
        double third = pair.third() < 0 || point[pair.third()] == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : radial.score(point[pair.third()], logUnit);
        double sum = 0;
        for (int halving = 0; halving < PlackettIntegrand.HALVINGS; halving++) {
            double previous = sum;
            sum = sum / 2
                    + pair.integrands()
                            .get(halving)
                            .sum(math, radial, logUnit, (first + second) / 2, (first - second) / 2, third);
            if (halving >= FEWEST_HALVINGS && Math.abs(sum - previous) <= tolerance) {
                break;
            }
        }
        return sum;
    }

    @Override
    public boolean hasAbsoluteRounding() {
        return true;
    }
}
