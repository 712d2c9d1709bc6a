package org.aep4j.internal.model.copula.elliptical;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.NormalTails;
import org.aep4j.internal.numerics.special.StudentTails;

/**
 * The law of an elliptical vector's radius, as {@link EllipticalCdf} needs it: all that tells a t copula from the
 * Gaussian one. Scores are in units of exp(logUnit), which keeps those of a small df in range.
 */
interface RadialLaw {
    /** From a folded probability to a term that rises with it. */
    void toTerms(TileMath math, double[] u, int count);

    /** The inverse of {@link #toTerms}. */
    void toProbabilities(TileMath math, double[] terms, int count);

    /** The logarithm of the unit for a pair of terms. */
    double logUnit(double first, double second);

    /** A term's score, in this unit. */
    double score(double term, double logUnit);

    /** Replaces a third score, standardised given a pair with this squared distance, with its folded cdf. */
    void thirdCdf(TileMath math, double logUnit, double[] squares, double[] third, int count);

    /** Replaces a pair's squared Mahalanobis distance with the probability of a greater one. */
    void survival(TileMath math, double logUnit, double[] squares, int count);

    /** Terms are normal scores. */
    record NormalRadialLaw() implements RadialLaw {
        @Override
        public void toTerms(TileMath math, double[] u, int count) {
            NormalTails.quantile(math, u, count);
        }

        @Override
        public void toProbabilities(TileMath math, double[] terms, int count) {
            NormalTails.cdf(math, terms, count);
        }

        @Override
        public double logUnit(double first, double second) {
            return 0;
        }

        @Override
        public double score(double term, double logUnit) {
            return term;
        }

        @Override
        public void thirdCdf(TileMath math, double logUnit, double[] squares, double[] third, int count) {
            NormalTails.cdf(math, third, count);
        }

        @Override
        public void survival(TileMath math, double logUnit, double[] squares, int count) {
            math.exp(-0.5, squares, count);
        }
    }

    /** Terms are the hyperbolic angles asinh(t/√df) of t scores, and scores are t/√df. */
    record StudentRadialLaw(double df, StudentTails tails) implements RadialLaw {
        /** The largest angle whose unit is 1. That unit leaves log1p its accuracy for a large df. */
        private static final double PLAIN_UP_TO = 20;

        /** A cap on the logarithm of a score, which keeps its square finite. */
        private static final double LARGEST_LOG = 300;

        @Override
        public void toTerms(TileMath math, double[] u, int count) {
            tails.quantile(math, u, count);
        }

        @Override
        public void toProbabilities(TileMath math, double[] terms, int count) {
            tails.cdf(math, terms, count);
        }

        @Override
        public double logUnit(double first, double second) {
            return Math.max(Math.max(Math.abs(first), Math.abs(second)) - PLAIN_UP_TO, 0);
        }

        @Override
        public double score(double term, double logUnit) {
            double size = Math.abs(term);
            return Math.copySign(
                    0.5 * StrictMath.exp(Math.min(size - logUnit, LARGEST_LOG)) * StrictMath.expm1(-2 * size), term);
        }

        @Override
        public void thirdCdf(TileMath math, double logUnit, double[] squares, double[] third, int count) {
            double one = logUnit == 0 ? 1 : 0;
            for (int i = 0; i < count; i++) {
                third[i] /= Math.sqrt(one + squares[i]);
            }
            Hyperbolic.asinh(math, third, count);
            tails.cdf(math, third, count);
        }

        /** In a larger unit, the squares are so large that the 1 beside them is lost either way. */
        @Override
        public void survival(TileMath math, double logUnit, double[] squares, int count) {
            math.log1p(1, squares, count);
            math.affine(1, 2 * logUnit, squares, count);
            math.exp(-df / 2, squares, count);
        }
    }
}
