package org.aep4j.internal.model.copula;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The Gaussian or t copula of up to three risks, without randomness. With all correlations at 1 it is the least
 * argument, and one integral takes it from there to the given matrix. The integrand has one sign, so 1 − C keeps its
 * digits near 1.
 */
final class Orthants implements CopulaKernel {
    static final int LARGEST_DIMENSION = 3;
    /** A rule that has moved by this share of the tail is itself right to a rounding. */
    private static final double SETTLED = 1e-13;

    private static final int FEWEST_HALVINGS = 2;

    /** The third is −1 where there are two risks. The paths are by halving. */
    private record Pair(int first, int second, int third, List<PairPath> paths) {}

    private final Radial radial;
    private final double[][] correlation;
    private final List<Pair> pairs = new ArrayList<>();

    Orthants(double[][] correlation, Radial radial) {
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

    private Pair pair(int first, int second, int third) {
        double[] toThird = third < 0 ? new double[2] : correlation[third];
        return new Pair(
                first,
                second,
                third,
                IntStream.range(0, PairPath.HALVINGS)
                        .mapToObj(halving -> new PairPath(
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
        TileMath nodes = new TileMath(math.kernels(), PairPath.MOST_NODES);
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
            // Of two risks that are one, only the lower limit counts.
            for (int twin = 0; twin < k; twin++) {
                if (correlation[k][twin] == 1) {
                    point[twin] = Math.min(point[twin], point[k]);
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
        double fall = fall(math, point, SETTLED * Math.abs(comonotone));
        return FoldedProbability.of(
                Math.max(FoldedProbability.probability(comonotone) - fall, 0),
                FoldedProbability.complement(comonotone) + fall);
    }

    private double fall(TileMath math, double[] point, double tolerance) {
        double fall = 0;
        for (Pair pair : pairs) {
            if (Math.max(point[pair.first()], point[pair.second()]) < Double.POSITIVE_INFINITY) {
                fall += fall(math, pair, point, tolerance);
            }
        }
        return fall;
    }

    private double fall(TileMath math, Pair pair, double[] point, double tolerance) {
        double logUnit = radial.logUnit(point[pair.first()], point[pair.second()]);
        double first = radial.score(point[pair.first()], logUnit);
        double second = radial.score(point[pair.second()], logUnit);
        double third = pair.third() < 0 || point[pair.third()] == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : radial.score(point[pair.third()], logUnit);
        double sum = 0;
        for (int halving = 0; halving < PairPath.HALVINGS; halving++) {
            double previous = sum;
            sum = sum / 2
                    + pair.paths()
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
