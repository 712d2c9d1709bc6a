package org.aep4j.internal.model.copula.gumbel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableQuantileTest {
    /** The scores are from mpmath at 40 digits: Zolotarev's integral in the lower tail, and the series in the upper. */
    @ParameterizedTest
    @CsvSource({
        "1.01, -12.67107932578284, -0.1",
        "1.01, -0.27097438289916815, -0.04",
        "1.01, 2.168124766327942, 0.5",
        "1.01, 19.935663440636194, 200",
        "1.5, -17.995353541608174, -3.5",
        "1.5, 8.7051457227296452, 60",
        "20, -17.598233421475034, -100",
        "20, -0.076769587783135253, 5",
        "20, 19.80522915268973, 4000",
    })
    void bothTailsKeepTheirDigits(double theta, double score, double logValue) {
        TileMath math = TileMath.scalar(1);
        double[] x = math.newArray();
        x[0] = score;
        new StableQuantile(theta).apply(math, x, 1);
        assertThat(x[0]).isCloseTo(logValue, within(1e-14 * (theta + Math.abs(logValue))));
    }
}
