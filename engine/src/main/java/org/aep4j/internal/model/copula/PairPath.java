package org.aep4j.internal.model.copula;

import org.aep4j.internal.numerics.integration.TanhSinhMap;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * One pair's part in Plackett's identity: how much a joint cdf falls as the pair's correlation moves from 1 to its own,
 * while all correlations go along ρ(t) = 1 − t·δ. It holds what does not depend on the point, at the nodes that one
 * halving of a tanh-sinh rule in t adds. Immutable.
 */
final class PairPath {
    /** The first rule has two nodes in a unit of the tanh-sinh variable. */
    static final int HALVINGS = 6;
    /** The integrand may grow as t^(−1/2), so the nodes go on to 1e-37. */
    private static final int REACH = 4 * TanhSinhMap.FINEST;

    static final int MOST_NODES = REACH / 2;

    private final int count;
    private final double[] weights;
    /** The squared distance is these times the squares of the pair's mean and of half its difference. */
    private final double[] perMean;

    private final double[] perSpread;
    /** The third score less its conditional mean is (third − mean) + drift·mean − lean·spread. */
    private final double[] drift;

    private final double[] perDeviation;
    private final double lean;

    /** The gaps are 1 − ρ: of the pair, which is not 0, and of each of its two with the third risk. */
    PairPath(int halving, double gap, double firstGap, double secondGap) {
        int stride = (TanhSinhMap.FINEST / 2) >> halving;
        count = halving == 0 ? 2 * REACH / stride + 1 : REACH / stride;
        weights = new double[count];
        perMean = new double[count];
        perSpread = new double[count];
        drift = new double[count];
        perDeviation = new double[count];
        lean = (secondGap - firstGap) / gap;
        double product = gap * firstGap * secondGap;
        double determinant = Math.max(
                4 * firstGap * secondGap - (firstGap + secondGap - gap) * (firstGap + secondGap - gap) - 2 * product,
                0);
        for (int i = 0; i < count; i++) {
            int node = halving == 0 ? i * stride - REACH : (2 * i + 1) * stride - REACH;
            double t = FoldedProbability.probability(TanhSinhMap.level(node));
            double rest = FoldedProbability.complement(TanhSinhMap.level(node));
            double less = t * gap;
            double more = (2 - gap) + gap * rest;
            weights[i] = TanhSinhMap.density(node)
                    * stride
                    / TanhSinhMap.FINEST
                    * gap
                    / (2 * Math.PI * Math.sqrt(less * more));
            perMean[i] = 2 / more;
            perSpread[i] = 2 / less;
            drift[i] = t * (firstGap + secondGap - gap) / more;
            perDeviation[i] = Math.sqrt(less * more / Math.max(determinant + 2 * rest * product, 1e-200)) / t;
        }
    }

    /** The weighted sum over the nodes. The third score is infinite where there is none. */
    double sum(TileMath math, Radial radial, double logUnit, double mean, double spread, double third) {
        double[] squares = math.borrow();
        double[] share = math.borrow();
        for (int i = 0; i < count; i++) {
            squares[i] = mean * mean * perMean[i] + spread * spread * perSpread[i];
        }
        if (third == Double.POSITIVE_INFINITY) {
            System.arraycopy(weights, 0, share, 0, count);
        } else {
            double offset = third - mean - lean * spread;
            for (int i = 0; i < count; i++) {
                share[i] = (offset + drift[i] * mean) * perDeviation[i];
            }
            radial.thirdCdf(math, logUnit, squares, share, count);
            math.unfold(share, count);
            math.multiply(weights, share, count);
        }
        radial.beyond(math, logUnit, squares, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += share[i] * squares[i];
        }
        math.release(share);
        math.release(squares);
        return sum;
    }
}
