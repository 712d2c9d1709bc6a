package org.aep4j.internal.numerics.fourier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.apache.commons.numbers.core.Sum;
import org.junit.jupiter.api.Test;

class RealFftTest {
    private static final BlockKernels KERNELS = VectorSupport.scalarKernels().blocks();

    @Test
    void agreesWithTheDefinition() {
        Random random = new Random(1);
        for (int n = 8; n <= 1 << 15; n *= 2) {
            for (int lanes : new int[] {1, 8}) {
                RealFft fft = RealFft.of(n);
                double[] x = random.doubles(n * lanes, -1, 1).toArray();
                double[] re = new double[(n / 2 + 1) * lanes];
                double[] im = new double[re.length];
                double[] scratch = new double[fft.scratchLength(lanes)];
                fft.forward(KERNELS, x.clone(), lanes, n / 2 + 1, re, im, scratch);
                for (int m = 0; m <= n / 2; m += 1 + random.nextInt(Math.max(1, n / 32))) {
                    int lane = random.nextInt(lanes);
                    Sum real = Sum.create();
                    Sum imaginary = Sum.create();
                    for (int l = 0; l < n; l++) {
                        double angle = 2 * Math.PI * Math.IEEEremainder((double) m * l / n, 1);
                        real.addProduct(x[l * lanes + lane], Math.cos(angle));
                        imaginary.addProduct(x[l * lanes + lane], Math.sin(angle));
                    }
                    int i = m * lanes + lane;
                    assertThat(Math.hypot(re[i] - real.getAsDouble(), im[i] - imaginary.getAsDouble()))
                            .isLessThan(1e-15 * Math.sqrt(n));
                }
                if (lanes == 1) {
                    double[] back = new double[n];
                    fft.inverse(KERNELS, re, im, back, scratch);
                    assertThat(back).containsExactly(x, org.assertj.core.data.Offset.offset(2e-15));
                }
            }
        }
    }
}
