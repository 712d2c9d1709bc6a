package org.aep4j.internal.numerics.fourier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;

class UnitPhasesTest {
    private final SplittableRandom random = new SplittableRandom(2);

    @Test
    void everyRowIsWithinTheStatedError() {
        double worst = 0;
        for (int rows : new int[] {0, 1, 2, 3, 16, 17, 129, 513, 20_000}) {
            for (double size : new double[] {1e-9, 0.5, 1e3, 1e13}) {
                double turns = random.nextDouble(-size, size);
                double[] re = new double[rows];
                double[] im = new double[rows];
                UnitPhases.fill(turns, rows, re, im);
                ExactPhase step = ExactPhase.of(DD.of(turns));
                ExactPhase exact = ExactPhase.of(DD.ZERO);
                for (int m = 0; m < rows; m++, exact = exact.times(step)) {
                    worst = Math.max(worst, exact.errorOf(re[m], im[m]));
                }
            }
        }
        assertThat(worst).isLessThan(4e-16);
    }

    @Test
    void quarterTurnsAreExact() {
        double[] re = new double[6];
        double[] im = new double[6];
        UnitPhases.fill(-7.75, 6, re, im);
        for (int m = 0; m < 6; m++) {
            assertThat(re[m] + 0.0).isEqualTo(new double[] {1, 0, -1, 0}[m % 4]);
            assertThat(im[m] + 0.0).isEqualTo(new double[] {0, 1, 0, -1}[m % 4]);
        }
    }

    /** The sine is the product of the cosine and the tangent, and so has one more rounding. */
    @Test
    void twiddleFactorsAreWithinAnUlpOfOne() {
        double[] table = Twiddles.below(1 << 16);
        double worst = 0;
        for (int node = 1; node < 1 << 16; node += 1 + random.nextInt(1 + node / 256)) {
            int depth = Integer.numberOfTrailingZeros(Integer.highestOneBit(node));
            double turns = 0.25;
            for (int level = depth - 1; level >= 0; level--) {
                turns = (turns + ((node >> level) & 1)) / 2;
            }
            double cosine = table[2 * node];
            worst = Math.max(worst, ExactPhase.of(DD.of(turns / 2)).errorOf(cosine, cosine * table[2 * node + 1]));
        }
        assertThat(worst).isLessThan(Math.ulp(1.0));
    }
}
