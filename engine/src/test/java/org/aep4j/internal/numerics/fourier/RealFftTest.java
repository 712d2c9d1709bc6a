package org.aep4j.internal.numerics.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealFftTest {
    private static final BlockKernels KERNELS = VectorSupport.scalarKernels().blocks();

    private final SplittableRandom random = new SplittableRandom(1);

    private static double[][] forward(double[] x, int lanes, int frequencies) {
        RealFft fft = RealFft.of(x.length / lanes);
        double[][] spectrum = new double[2][frequencies * lanes];
        fft.forward(
                KERNELS, x.clone(), lanes, frequencies, spectrum[0], spectrum[1], new double[fft.scratchLength(lanes)]);
        return spectrum;
    }

    /** The reference sums in double-double arithmetic. The bound is about four roundings of a typical result. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void agreesWithTheDefinition(int lanes) {
        for (int n = 8; n <= 4096; n *= 2) {
            ExactPhase[] phases = new ExactPhase[n];
            phases[0] = ExactPhase.of(DD.ZERO);
            ExactPhase step = ExactPhase.of(DD.of(1.0 / n));
            for (int l = 1; l < n; l++) {
                phases[l] = phases[l - 1].times(step);
            }
            double[] x = random.doubles((long) n * lanes, -1, 1).toArray();
            double[][] spectrum = forward(x, lanes, n / 2 + 1);
            double worst = 0;
            for (int m = 0; m <= n / 2; m += 1 + random.nextInt(Math.max(1, n / 64))) {
                int lane = random.nextInt(lanes);
                DD re = DD.of(-spectrum[0][m * lanes + lane]);
                DD im = DD.of(-spectrum[1][m * lanes + lane]);
                for (int l = 0; l < n; l++) {
                    re = re.add(phases[m * l % n].cosine().multiply(x[l * lanes + lane]));
                    im = im.add(phases[m * l % n].sine().multiply(x[l * lanes + lane]));
                }
                worst = Math.max(worst, Math.hypot(re.hi(), im.hi()));
            }
            assertThat(worst).as("n = %d", n).isLessThan(6e-16 * Math.sqrt(n));
        }
    }

    /** An impulse tests every frequency, at lengths that the definition is too slow for. */
    @ParameterizedTest
    @ValueSource(ints = {1 << 14, 1 << 15, 1 << 16, 1 << 17})
    void anImpulseGivesItsPhases(int n) {
        int row = 1 + 2 * random.nextInt(n / 2);
        double[] x = new double[n];
        x[row] = 1;
        double[][] spectrum = forward(x, 1, n / 2 + 1);
        double worst = 0;
        for (int m = 0; m <= n / 2; m++) {
            double turns = (double) m * row / n;
            double angle = 2 * Math.PI * (turns - Math.rint(turns));
            worst = Math.max(worst, Math.abs(spectrum[0][m] - Math.cos(angle)));
            worst = Math.max(worst, Math.abs(spectrum[1][m] - Math.sin(angle)));
        }
        assertThat(worst).isLessThan(2e-15);
    }

    @Test
    void fewerFrequenciesHaveTheSameBits() {
        for (int lanes : new int[] {1, 8}) {
            for (int n = 8; n <= 1 << 13; n *= 2) {
                double[] x = random.doubles((long) lanes * n, -1, 1).toArray();
                double[][] all = forward(x, lanes, n / 2 + 1);
                for (int frequencies : new int[] {1, n / 4, n / 2, 1 + random.nextInt(n / 2)}) {
                    double[][] expected = {
                        Arrays.copyOf(all[0], frequencies * lanes), Arrays.copyOf(all[1], frequencies * lanes)
                    };
                    assertThat(Arrays.deepEquals(forward(x, lanes, frequencies), expected))
                            .as("%d of %d", frequencies, n)
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-8, 0, 4, 24, 1 << 25})
    void refusesOtherLengths(int n) {
        assertThatIllegalArgumentException().isThrownBy(() -> RealFft.of(n)).withMessageContaining("power of two");
    }
}
