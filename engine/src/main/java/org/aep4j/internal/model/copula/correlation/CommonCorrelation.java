package org.aep4j.internal.model.copula.correlation;

import java.util.Optional;
import org.aep4j.internal.check.DecimalRounding;

/** One correlation for all pairs, in any dimension. If it is positive, it is the square of a loading on one factor. */
public final class CommonCorrelation implements Correlation {
    private final CorrelationMeasure measure;
    private final double stated;
    private final double linear;

    public CommonCorrelation(CorrelationMeasure measure, double stated) {
        this.measure = measure;
        this.stated = stated;
        this.linear = measure.toLinear(stated);
    }

    @Override
    public void checkDimension(int dimension) {
        double smallestEigenvalue = 1 + (dimension - 1) * linear;
        if (smallestEigenvalue < -DecimalRounding.LARGEST_ENTRY_ERROR * measure.greatestSlope) {
            String least = measure == CorrelationMeasure.LINEAR
                    ? "-1/" + (dimension - 1)
                    : CorrelationMeasure.sixDigits(measure.fromLinear(-1.0 / (dimension - 1)));
            double asStated = 1 + (dimension - 1) * stated;
            throw measure.indefinite(
                    "copula.",
                    asStated >= -DecimalRounding.LARGEST_ENTRY_ERROR,
                    asStated,
                    smallestEigenvalue,
                    "; with " + dimension + " marginals, one number for all pairs must be at least " + least);
        }
    }

    @Override
    public double between(int[] risks, int row, int column) {
        // The least valid correlation may have been rounded down.
        return Math.max(linear, -1.0 / (risks.length - 1));
    }

    @Override
    public boolean isDefinite(int risks) {
        return Math.min(1 - linear, 1 + (risks - 1) * linear) > CLEARLY_DEFINITE;
    }

    @Override
    public Correlation repeated(int[] counts) {
        return this;
    }

    @Override
    public boolean isExchangeable() {
        return true;
    }

    @Override
    public Optional<Factors> factors() {
        if (linear < 0) {
            return Optional.empty();
        }
        return Optional.of(
                1 - linear > NO_VARIANCE
                        ? new CommonFactor(Math.sqrt(linear), Math.sqrt(1 - linear))
                        : new CommonFactor(1, 0));
    }

    private record CommonFactor(double loading, double residualSd) implements Factors {
        @Override
        public int count() {
            return loading > 0 ? 1 : 0;
        }

        @Override
        public double loading(int risk, int factor) {
            return loading;
        }

        @Override
        public double residualSd(int risk) {
            return residualSd;
        }
    }
}
