package org.aep4j.internal.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The elementary functions against 60-digit arithmetic, in units in the last place. */
class KernelAccuracyTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final int COUNT = 800;

    private static BigDecimal exp(double x) {
        BigDecimal small = new BigDecimal(x).divide(BigDecimal.valueOf(1 << 16), DIGITS);
        BigDecimal sum = BigDecimal.ONE;
        for (int k = 22; k >= 1; k--) {
            sum = BigDecimal.ONE.add(sum.multiply(small, DIGITS).divide(BigDecimal.valueOf(k), DIGITS), DIGITS);
        }
        return sum.pow(1 << 16, DIGITS);
    }

    /** One Newton step from the library's logarithm doubles its digits. */
    private static BigDecimal log(BigDecimal x, double guess) {
        return new BigDecimal(guess).add(x.multiply(exp(-guess), DIGITS)).subtract(BigDecimal.ONE);
    }

    private static BigDecimal exact(String function, double x) {
        return switch (function) {
            case "exp" -> exp(x);
            case "expm1" -> exp(x).subtract(BigDecimal.ONE);
            case "log" -> log(new BigDecimal(x), Math.log(x));
            default -> log(new BigDecimal(x).add(BigDecimal.ONE), Math.log1p(x));
        };
    }

    @ParameterizedTest
    @CsvSource({
        "exp, 1e-20, 1, 1, 0.35",
        "exp, 1, 709, 1, 0.35",
        "exp, -1e-3, -700, 1, 0.35",
        "expm1, 1e-30, 0.3, 1, 0.35",
        "expm1, -1e-30, -50, 1.5, 0.4",
        "expm1, 0.3, 50, 2, 0.5",
        "log, 1e-300, 1e300, 1, 0.4",
        "log, 0.5, 2, 2, 0.5",
        "log1p, 1e-30, 1e30, 2, 0.5",
        "log1p, -1e-30, -0.999999, 2, 0.5"
    })
    void staysWithinItsUlps(String function, double from, double to, double largest, double rootMeanSquare) {
        double[] x = new SplittableRandom(3)
                .doubles(COUNT)
                .map(share -> Math.signum(from) * Math.pow(Math.abs(from), 1 - share) * Math.pow(Math.abs(to), share))
                .toArray();
        for (Kernels kernels : new Kernels[] {new ScalarKernels(), new LibraryKernels()}) {
            TileMath math = new TileMath(kernels, COUNT);
            double[] y = x.clone();
            switch (function) {
                case "exp" -> math.exp(1, y, COUNT);
                case "expm1" -> math.expm1(1, y, COUNT);
                case "log" -> math.log(1, y, COUNT);
                default -> math.log1p(1, y, COUNT);
            }
            double squares = 0;
            for (int i = 0; i < COUNT; i++) {
                double ulps =
                        exact(function, x[i]).subtract(new BigDecimal(y[i])).doubleValue() / Math.ulp(y[i]);
                assertThat(Math.abs(ulps)).as("%s(%s)", function, x[i]).isLessThan(largest);
                squares += ulps * ulps;
            }
            assertThat(Math.sqrt(squares / COUNT)).isLessThan(rootMeanSquare);
        }
    }

    private static double at(double x, Consumer<double[]> function) {
        double[] tile = new double[Kernels.LANES];
        tile[0] = x;
        function.accept(tile);
        return tile[0];
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void reachesItsLimits(boolean fused) {
        TileMath math = new TileMath(fused ? new ScalarKernels() : new LibraryKernels(), 1);
        double infinity = Double.POSITIVE_INFINITY;
        assertThat(at(infinity, x -> math.exp(1, x, 1))).isEqualTo(infinity);
        assertThat(at(infinity, x -> math.exp(-1, x, 1))).isZero();
        assertThat(at(infinity, x -> math.expm1(-1, x, 1))).isEqualTo(-1);
        assertThat(at(0, x -> math.log(1, x, 1))).isEqualTo(-infinity);
        assertThat(at(-2, x -> math.log1p(1, x, 1))).isEqualTo(-infinity);
        assertThat(at(infinity, x -> math.log(1, x, 1))).isEqualTo(infinity);
        assertThat(FoldedProbability.probability(at(0, x -> math.foldedExp(-1, x, 1))))
                .isOne();
        assertThat(FoldedProbability.probability(at(infinity, x -> math.foldedExp(-1, x, 1))))
                .isZero();
        assertThat(FoldedProbability.complement(at(1e-200, x -> math.foldedExp(-1, x, 1))))
                .isEqualTo(1e-200);
        assertThat(at(FoldedProbability.ONE, x -> math.logProbability(x, 1))).isZero();
        assertThat(at(FoldedProbability.ONE, x -> math.logComplement(x, 1))).isEqualTo(-infinity);
    }
}
