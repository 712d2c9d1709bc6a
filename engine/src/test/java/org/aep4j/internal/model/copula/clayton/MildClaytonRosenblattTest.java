package org.aep4j.internal.model.copula.clayton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MildClaytonRosenblattTest {
    private static final int LANES = 256;

    private final TileMath math = TileMath.scalar(LANES);
    private final SplittableRandom random = new SplittableRandom(8);

    /** Folded, in either tail, down to 1e-30 of it. */
    private double[] uniforms() {
        return random.doubles(LANES)
                .map(share -> (random.nextBoolean() ? 0.5 : -0.5) * Math.pow(10, -30 * share * share))
                .toArray();
    }

    private static void assertSameTails(double[] actual, double[] expected) {
        for (int i = 0; i < LANES; i++) {
            double tail =
                    Math.min(FoldedProbability.probability(expected[i]), FoldedProbability.complement(expected[i]));
            assertThat(FoldedProbability.difference(expected[i], actual[i]))
                    .isCloseTo(0, within(1e-11 * tail + 1e-300));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1e-3, 0.3, 1})
    void agreesWithTheTransformInLogarithmsInBothTails(double theta) {
        RosenblattTransform mild = new MildClaytonRosenblatt(theta);
        RosenblattTransform logarithmic = new ClaytonRosenblatt(theta);
        double[][] mildState = new double[1][LANES];
        double[][] logState = new double[1][LANES];
        for (int position = 0; position < 8; position++) {
            double[] actual = uniforms();
            double[] expected = actual.clone();
            mild.cdf(math, position, mildState, actual, LANES);
            logarithmic.cdf(math, position, logState, expected, LANES);
            assertSameTails(actual, expected);
            actual = uniforms();
            expected = actual.clone();
            mild.quantile(math, position, mildState, actual, LANES);
            logarithmic.quantile(math, position, logState, expected, LANES);
            assertSameTails(actual, expected);
        }
    }

    @Test
    void theEndsGiveProbabilities() {
        RosenblattTransform rosenblatt = new MildClaytonRosenblatt(1);
        double[] ends = {FoldedProbability.ZERO, FoldedProbability.ONE, Double.MIN_VALUE, -Double.MIN_VALUE, 1e-307, 0.5
        };
        double[][] state = new double[1][LANES];
        for (int position = 0; position < 8; position++) {
            double[] u =
                    random.ints(LANES, 0, ends.length).mapToDouble(i -> ends[i]).toArray();
            double[] uniforms = u.clone();
            rosenblatt.cdf(math, position, state, u, LANES);
            rosenblatt.quantile(math, position, state, uniforms, LANES);
            assertThat(DoubleStream.concat(Arrays.stream(u), Arrays.stream(uniforms)))
                    .allMatch(folded -> Math.abs(folded) <= 1);
        }
    }
}
