package org.aep4j.internal.model.quadratic;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.check.Require;
import org.apache.commons.numbers.core.DD;

/** Makes a {@link QuadraticForm} that is given as weighted non-central chi-squares, a normal term and a constant. */
public final class ChiSquares {
    /** The accepted ranges of the parameters. Chosen, not fitted. */
    private static final double LEAST_DF = 1e-9;

    private static final double MOST_DF = 1e15;
    private static final double MOST_NONCENTRALITY = 1e30;

    private ChiSquares() {}

    public static QuadraticForm of(
            double[] weights, double[] df, double[] noncentrality, double normalSd, double constant) {
        int count = weights.length;
        ArrayChecks.requireVector("chiSquares.weights", weights, count, "weight");
        ArrayChecks.requireVector("chiSquares.df", df, count, "weight");
        ArrayChecks.requireVector("chiSquares.noncentrality", noncentrality, count, "weight");
        Require.between("chiSquares.normalSd", normalSd, 0, Require.LARGEST);
        Require.finite("chiSquares.constant", constant);
        List<ChiSquareTerm> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double termDf = Require.between("chiSquares.df." + (i + 1), df[i], LEAST_DF, MOST_DF);
            double termNoncentrality =
                    Require.between("chiSquares.noncentrality." + (i + 1), noncentrality[i], 0, MOST_NONCENTRALITY);
            double linear = 2 * Math.abs(weights[i]) * Math.sqrt(termNoncentrality);
            terms.add(new ChiSquareTerm(weights[i], termDf, linear, DD.ofProduct(weights[i], termNoncentrality), 0, 0));
        }
        terms.add(ChiSquareTerm.normal(normalSd, 1, 0, 0));
        return new QuadraticForm(terms, null, DD.of(constant), 0, count + (normalSd > 0 ? 1 : 0));
    }
}
