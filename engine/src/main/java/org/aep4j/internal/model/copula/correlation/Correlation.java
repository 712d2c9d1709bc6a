package org.aep4j.internal.model.copula.correlation;

import java.util.Optional;
import org.aep4j.InvalidInputException;

/** The correlations of the risks' normal scores. Their matrix may be singular, and need not be stored. Immutable. */
public interface Correlation {
    /** A conditional variance this small counts as 0: it is what entries with 12 digits leave of a singular matrix. */
    double NO_VARIANCE = 1e-12;

    /**
     * A least eigenvalue above which a Cholesky factor has full rank in any order, whatever its rounding. It is 1,000
     * times {@link #NO_VARIANCE}.
     */
    double CLEARLY_DEFINITE = 1e-9;

    /** Refuses a number of risks that these correlations cannot have. */
    void checkDimension(int dimension);

    /** The correlation of the different risks at two indexes of this array. */
    double between(int[] risks, int row, int column);

    /** Whether every choice of this many risks is known to have a matrix of full rank. */
    boolean isDefinite(int risks);

    /** Whether one number serves all pairs, so that the order of the risks does not matter. */
    default boolean isExchangeable() {
        return false;
    }

    /** The factors given which the scores are independent, if they are known. */
    default Optional<Factors> factors() {
        return Optional.empty();
    }

    /** The correlations after each risk is repeated so many times. A matrix does not say what those would be. */
    default Correlation repeated(int[] counts) {
        throw new InvalidInputException(
                "copula",
                "has a full matrix, which does not say how the risks of one entry depend on each other; with count,"
                        + " give one number for all pairs, or loadings");
    }

    /** An entry of the matrix of these risks, in this order. */
    default double entry(int[] risks, int row, int column) {
        return row == column ? 1 : between(risks, row, column);
    }

    /** The matrix of these risks, in this order. */
    default double[][] among(int[] risks) {
        double[][] chosen = new double[risks.length][risks.length];
        for (int row = 0; row < risks.length; row++) {
            for (int column = 0; column < risks.length; column++) {
                chosen[row][column] = entry(risks, row, column);
            }
        }
        return chosen;
    }
}
