package org.aep4j.internal.model.copula.archimedean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionalCdfExponentTest {
    private static final int LANES = 256;
    private static final double SLOPE = 1e-3;

    private final TileMath math = TileMath.scalar(LANES);
    private final SplittableRandom random = new SplittableRandom(3);
    private final double[] x = powersOfTen(-20, 0);
    private final double[] y = powersOfTen(-20, 0);

    private double[] powersOfTen(double from, double to) {
        return random.doubles(LANES, from, to).map(power -> Math.pow(10, power)).toArray();
    }

    private ConditionalCdfExponent exponent(double[] coefficients) {
        return new ConditionalCdfExponent(
                math, SLOPE, (steps, expm1Rho, values, slopes) -> {}, coefficients, x, y, LANES);
    }

    /** Λ term by term, from the JDK's functions. */
    private double plain(double[] coefficients, int lane, double step) {
        int degree = coefficients.length - 1;
        double[] terms = IntStream.rangeClosed(0, degree)
                .mapToDouble(i -> coefficients[i] * Math.pow(x[lane], i) * Math.pow(y[lane], degree - i))
                .toArray();
        double total = Arrays.stream(terms).sum();
        double kept = 0;
        double lost = 0;
        for (int i = 0; i <= degree; i++) {
            kept += terms[i] / total * Math.exp(-i * step);
            lost += terms[i] / total * Math.expm1(-i * step);
        }
        return SLOPE * step - (kept > 0.5 ? Math.log1p(lost) : Math.log(kept));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7})
    void bothTailsKeepTheirDigits(int degree) {
        double[] coefficients = random.doubles(degree + 1, 0.1, 10).toArray();
        for (double[] steps : new double[][] {powersOfTen(-200, -1), powersOfTen(-1, 4)}) {
            double[] chances = steps.clone();
            try (ConditionalCdfExponent exponent = exponent(coefficients)) {
                exponent.toProbability(chances);
            }
            for (int lane = 0; lane < LANES; lane++) {
                double expected = plain(coefficients, lane, steps[lane]);
                assertThat(FoldedProbability.probability(chances[lane]))
                        .isCloseTo(Math.exp(-expected), withinPercentage(1e-10));
                assertThat(FoldedProbability.complement(chances[lane]))
                        .isCloseTo(-Math.expm1(-expected), withinPercentage(1e-10));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7})
    void solvingFindsTheStepAgain(int degree) {
        double[] coefficients = random.doubles(degree + 1, 0.1, 10).toArray();
        double[] steps = powersOfTen(-12, 4);
        double[] targets = IntStream.range(0, LANES)
                .mapToDouble(lane -> plain(coefficients, lane, steps[lane]))
                .toArray();
        double[] found = targets.clone();
        try (ConditionalCdfExponent exponent = exponent(coefficients)) {
            exponent.solve(targets, found);
        }
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(found[lane]).isCloseTo(steps[lane], withinPercentage(1e-8));
        }
    }
}
