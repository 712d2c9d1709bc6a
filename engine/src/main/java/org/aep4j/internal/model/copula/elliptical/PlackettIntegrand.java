package org.aep4j.internal.model.copula.elliptical;

import org.aep4j.internal.numerics.integration.TanhSinhMap;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * One pair's integrand in Plackett's identity: the derivative of the joint cdf by the pair's correlation, as all
 * correlations move along ρ(t) = 1 − t·(1 − ρ) from t = 0 to 1. It holds what does not depend on the point, at the
 * nodes that one halving of a tanh-sinh rule in t adds. Immutable.
 */
final class PlackettIntegrand {
    /** The number of rules. The first has two nodes in a unit of the tanh-sinh variable, and the last 64. */
    static final int HALVINGS = 6;
    /** The outermost node, 1e-37 from its end. It is that far out since the integrand may grow as t^(−1/2). */
    private static final int LAST_NODE = 4 * TanhSinhMap.NODES_PER_UNIT;

    static final int MOST_NODES = LAST_NODE / 2;

    /** A floor that keeps the third score finite under a singular matrix, where its conditional cdf is a step. */
    private static final double LEAST_DETERMINANT = 1e-200;

    private final int count;
    private final double[] weights;
    /** The pair's squared Mahalanobis distance is perMean·mean² + perHalfDifference·halfDifference². */
    private final double[] perMean;

    private final double[] perHalfDifference;
    /**
     * The third score less its conditional mean is (third − mean) + meanCoefficient·mean −
     * differenceCoefficient·halfDifference.
     */
    private final double[] meanCoefficient;

    /** 1 over the third score's conditional standard deviation. */
    private final double[] inverseSd;

    private final double differenceCoefficient;

    /** The gaps are 1 − ρ: of the pair, which is not 0, and of each of its two with the third risk. */
    PlackettIntegrand(int halving, double gap, double firstGap, double secondGap) {
        int stride = (TanhSinhMap.NODES_PER_UNIT / 2) >> halving;
        count = halving == 0 ? 2 * LAST_NODE / stride + 1 : LAST_NODE / stride;
        weights = new double[count];
        perMean = new double[count];
        perHalfDifference = new double[count];
        meanCoefficient = new double[count];
        inverseSd = new double[count];
        differenceCoefficient = (secondGap - firstGap) / gap;
        double product = gap * firstGap * secondGap;
        double determinant = Math.max(
                4 * firstGap * secondGap - (firstGap + secondGap - gap) * (firstGap + secondGap - gap) - 2 * product,
                0);
        for (int i = 0; i < count; i++) {
            int node = halving == 0 ? i * stride - LAST_NODE : (2 * i + 1) * stride - LAST_NODE;
            double t = FoldedProbability.probability(TanhSinhMap.uniform(node));
            double oneMinusT = FoldedProbability.complement(TanhSinhMap.uniform(node));
            double oneMinusRho = t * gap;
            double onePlusRho = (2 - gap) + gap * oneMinusT;
            weights[i] = TanhSinhMap.jacobian(node)
                    * stride
                    / TanhSinhMap.NODES_PER_UNIT
                    * gap
                    / (2 * Math.PI * Math.sqrt(oneMinusRho * onePlusRho));
            perMean[i] = 2 / onePlusRho;
            perHalfDifference[i] = 2 / oneMinusRho;
            meanCoefficient[i] = t * (firstGap + secondGap - gap) / onePlusRho;
            inverseSd[i] = Math.sqrt(oneMinusRho
                            * onePlusRho
                            / Math.max(determinant + 2 * oneMinusT * product, LEAST_DETERMINANT))
                    / t;
        }
    }

    /** The weighted sum over the nodes. The third score is infinite where there is none. */
    double sum(TileMath math, RadialLaw radial, double logUnit, double mean, double halfDifference, double third) {
        double[] squares = math.borrow();
        double[] terms = math.borrow();
        for (int i = 0; i < count; i++) {
            squares[i] = mean * mean * perMean[i] + halfDifference * halfDifference * perHalfDifference[i];
        }
        if (third == Double.POSITIVE_INFINITY) {
            System.arraycopy(weights, 0, terms, 0, count);
        } else {
            double offset = third - mean - differenceCoefficient * halfDifference;
            for (int i = 0; i < count; i++) {
                terms[i] = (offset + meanCoefficient[i] * mean) * inverseSd[i];
            }
            radial.thirdCdf(math, logUnit, squares, terms, count);
            math.unfold(terms, count);
            math.multiply(weights, terms, count);
        }
        radial.survival(math, logUnit, squares, count);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += terms[i] * squares[i];
        }
        math.release(terms);
        math.release(squares);
        return sum;
    }
}
