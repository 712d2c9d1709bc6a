package org.aep4j.internal.model.copula.correlation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.linear.DenseMatrices;

/**
 * At most two factors that span some risks' loadings. They stay independent given those risks, which tell most about
 * the last. Each is a combination of the base's factors.
 */
public final class PrincipalFactors implements Factors {
    /**
     * The squared loading, over the residual variance, that counts as 0. It is that of rounding, squared, with room.
     */
    private static final double NEGLIGIBLE = 1e-22;
    /** Up to this many risks, factors that are given are fitted afresh too. Chosen; fewer or weaker ones cost less. */
    private static final int MOST_REFITTED = 64;

    private final Factors base;
    /** By factor, a unit vector over the base's factors. */
    private final double[][] directions;

    private PrincipalFactors(Factors base, double[][] directions) {
        this.base = base;
        this.directions = directions;
    }

    /**
     * The fewest factors that are found for these risks, with the largest residuals. If more than two are needed they
     * are the correlation's own, if it has any.
     */
    public static Optional<Factors> of(Correlation correlation, int[] risks) {
        Optional<Factors> given = correlation.factors().map(factors -> reduced(factors, risks));
        if (given.isPresent() && (risks.length > MOST_REFITTED || correlation.isExchangeable())) {
            return given;
        }
        Optional<Factors> fitted = FactorFit.of(correlation, risks).map(factors -> reduced(factors, risks));
        return fitted.filter(fit -> given.isEmpty() || isBetter(fit, given.get(), risks))
                .or(() -> given);
    }

    private static boolean isBetter(Factors fit, Factors given, int[] risks) {
        double fitSd = fit.residualSd(fit.withLeastResidual(risks));
        double givenSd = given.residualSd(given.withLeastResidual(risks));
        return fitSd > FactorFit.CLEARLY_LARGER * givenSd
                || (fit.count() < given.count() && (given.count() > 2 || FactorFit.CLEARLY_LARGER * fitSd > givenSd));
    }

    private static Factors reduced(Factors factors, int[] risks) {
        List<double[]> basis = new ArrayList<>();
        for (Optional<double[]> next = nextDirection(factors, risks, basis);
                next.isPresent();
                next = nextDirection(factors, risks, basis)) {
            if (basis.size() == 2) {
                return factors;
            }
            basis.add(next.get());
        }
        PrincipalFactors spanning = new PrincipalFactors(factors, basis.toArray(double[][]::new));
        return basis.size() == 2 ? spanning.rotated(risks) : spanning;
    }

    /** The largest part of a risk's loadings that the basis leaves, as a unit vector, unless it is negligible. */
    private static Optional<double[]> nextDirection(Factors factors, int[] risks, List<double[]> basis) {
        int count = factors.count();
        double[] row = new double[count];
        double[] largest = new double[count];
        double largestSquare = 0;
        for (int k = 0; k < risks.length && basis.size() < count; k++) {
            Checkpoint.poll();
            for (int factor = 0; factor < count; factor++) {
                row[factor] = factors.loading(risks[k], factor);
            }
            double square = project(basis, row);
            double variance =
                    Math.max(factors.residualSd(risks[k]) * factors.residualSd(risks[k]), Correlation.CLEARLY_DEFINITE);
            if (square > largestSquare && square > NEGLIGIBLE * variance) {
                largestSquare = square;
                System.arraycopy(row, 0, largest, 0, count);
            }
        }
        if (largestSquare == 0) {
            return Optional.empty();
        }
        // A small remainder is projected again, to be orthogonal to rounding.
        double length = Math.sqrt(project(basis, largest));
        for (int factor = 0; factor < count; factor++) {
            largest[factor] /= length;
        }
        return Optional.of(largest);
    }

    /** Removes the row's parts along the basis, and returns its squared length. */
    private static double project(List<double[]> basis, double[] row) {
        for (double[] direction : basis) {
            double along = DenseMatrices.dot(direction, row, row.length);
            for (int factor = 0; factor < row.length; factor++) {
                row[factor] -= along * direction[factor];
            }
        }
        return DenseMatrices.dot(row, row, row.length);
    }

    /** The two factors, turned so that their information matrix is diagonal and rising. */
    private Factors rotated(int[] risks) {
        double angle =
                StrictMath.atan2(2 * information(risks, 0, 1), information(risks, 0, 0) - information(risks, 1, 1)) / 2;
        if (Double.isNaN(angle)) {
            return this;
        }
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        double[][] turned = new double[2][base.count()];
        for (int factor = 0; factor < base.count(); factor++) {
            turned[0][factor] = cosine * directions[1][factor] - sine * directions[0][factor];
            turned[1][factor] = cosine * directions[0][factor] + sine * directions[1][factor];
        }
        return new PrincipalFactors(base, turned);
    }

    @Override
    public int count() {
        return directions.length;
    }

    @Override
    public double loading(int risk, int factor) {
        double loading = 0;
        for (int k = 0; k < base.count(); k++) {
            loading += directions[factor][k] * base.loading(risk, k);
        }
        return loading;
    }

    @Override
    public double residualSd(int risk) {
        return base.residualSd(risk);
    }
}
