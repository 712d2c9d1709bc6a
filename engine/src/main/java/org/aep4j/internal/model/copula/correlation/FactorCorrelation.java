package org.aep4j.internal.model.copula.correlation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.numerics.linear.DenseMatrices;

/** Correlations that are the dot products of the risks' factor loadings. Only the loadings are stored. */
public final class FactorCorrelation implements Correlation, Factors {
    private static final String FIELD = "loadings";

    /** By risk, then by factor. A factor on which no risk loads is left out. */
    private final double[][] loadings;

    private final double[] residualSds;
    private final boolean definite;

    /** Takes one row for each risk, with one loading for each factor. */
    public FactorCorrelation(double[][] given) {
        checkShape(given);
        int[] used = IntStream.range(0, given[0].length)
                .filter(factor -> Arrays.stream(given).anyMatch(row -> row[factor] != 0))
                .toArray();
        loadings = new double[given.length][used.length];
        residualSds = new double[given.length];
        for (int risk = 0; risk < given.length; risk++) {
            double variance = residualVariance(given[risk], risk);
            residualSds[risk] = variance > NO_VARIANCE ? Math.sqrt(variance) : 0;
            double length = variance > NO_VARIANCE ? 1 : Math.sqrt(1 - variance);
            for (int factor = 0; factor < used.length; factor++) {
                loadings[risk][factor] = given[risk][used[factor]] / length;
            }
        }
        definite = Arrays.stream(residualSds).allMatch(sd -> sd * sd > CLEARLY_DEFINITE);
    }

    private FactorCorrelation(double[][] loadings, double[] residualSds, boolean definite) {
        this.loadings = loadings;
        this.residualSds = residualSds;
        this.definite = definite;
    }

    public static FactorCorrelation ofOneFactor(double[] loadings) {
        return new FactorCorrelation(Arrays.stream(loadings)
                .mapToObj(loading -> new double[] {loading})
                .toArray(double[][]::new));
    }

    private static void checkShape(double[][] given) {
        if (given.length == 0) {
            throw new InvalidInputException(FIELD, "must have one entry for each marginal, but is empty");
        }
        if (given[0].length == 0) {
            throw new InvalidInputException(field(0), "must have one number for each factor, but is empty");
        }
        for (int risk = 1; risk < given.length; risk++) {
            if (given[risk].length != given[0].length) {
                throw new InvalidInputException(
                        field(risk),
                        "must have one number for each factor, so " + given[0].length + " as the first has, but has "
                                + given[risk].length + "; write 0 for a factor that plays no part");
            }
        }
    }

    private static String field(int risk) {
        return FIELD + "." + (risk + 1);
    }

    /** 1 less the sum of the squares, which must not be negative beyond rounding. */
    private static double residualVariance(double[] row, int risk) {
        double variance = 1;
        for (double loading : row) {
            variance = Math.fma(-loading, loading, variance);
        }
        if (!(variance >= -NO_VARIANCE)) {
            boolean single = row.length == 1;
            throw new InvalidInputException(
                    field(risk),
                    single
                            ? "must be from -1 to 1, but is " + Require.text(row[0])
                            : "must have squares that add up to at most 1, but they add up to "
                                    + Require.text(1 - variance));
        }
        return variance;
    }

    @Override
    public void checkDimension(int dimension) {
        if (loadings.length != dimension) {
            throw new InvalidInputException(
                    "copula." + FIELD,
                    "must have one entry for each marginal (" + dimension + "), but has " + loadings.length);
        }
    }

    /** The copies share their row of loadings. */
    @Override
    public Correlation repeated(int[] counts) {
        checkDimension(counts.length);
        double[][] rows = new double[Arrays.stream(counts).sum()][];
        double[] sds = new double[rows.length];
        for (int entry = 0, first = 0; entry < counts.length; first += counts[entry++]) {
            Arrays.fill(rows, first, first + counts[entry], loadings[entry]);
            Arrays.fill(sds, first, first + counts[entry], residualSds[entry]);
        }
        return new FactorCorrelation(rows, sds, definite);
    }

    @Override
    public double between(int[] risks, int row, int column) {
        double product = DenseMatrices.dot(loadings[risks[row]], loadings[risks[column]], count());
        // Equal rows of norm 1 must give exactly 1, since a cdf moves by the square root of what is missing.
        boolean perfect = residualSds[risks[row]] == 0
                && residualSds[risks[column]] == 0
                && Math.abs(product) >= 1 - (count() + 2) * Math.ulp(1.0);
        return perfect ? Math.signum(product) : product;
    }

    @Override
    public boolean isDefinite(int risks) {
        return definite;
    }

    @Override
    public Optional<Factors> factors() {
        return Optional.of(this);
    }

    @Override
    public int count() {
        return loadings[0].length;
    }

    @Override
    public double loading(int risk, int factor) {
        return loadings[risk][factor];
    }

    @Override
    public double residualSd(int risk) {
        return residualSds[risk];
    }
}
