package org.aep4j.internal.method.conditional.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class SobolTest {
    private static double[] points(Sobol sobol, int coordinate, int first, int count) {
        double[] uniforms = new double[count];
        sobol.fill(coordinate, first, uniforms, count);
        return Arrays.stream(uniforms).map(FoldedProbability::probability).toArray();
    }

    @Test
    void unscrambledItIsTheLibrarysSequenceFromAnyIndex() {
        Sobol sobol = Sobol.unscrambled(200);
        SobolSequenceGenerator library = new SobolSequenceGenerator(200);
        for (int index : new int[] {1, 2, 77, 123_456}) {
            double[] point = library.skipTo(index);
            for (int coordinate = 0; coordinate < 200; coordinate++) {
                assertThat(points(sobol, coordinate, index - 1, 2)[1]).isCloseTo(point[coordinate], within(1e-15));
            }
        }
    }

    @Test
    void scrambledItStillHasOnePointInEachCell() {
        Sobol sobol = Sobol.unscrambled(2).scrambled(2, 10, new SplittableRandom(5));
        double[] x = points(sobol, 0, 0, 1024);
        double[] y = points(sobol, 1, 0, 1024);
        for (int bits = 0; bits <= 10; bits++) {
            int columns = 1 << bits;
            assertThat(IntStream.range(0, 1024)
                            .map(i -> (int) (x[i] * columns) + columns * (int) (y[i] * 1024 / columns)))
                    .doesNotHaveDuplicates();
        }
    }
}
