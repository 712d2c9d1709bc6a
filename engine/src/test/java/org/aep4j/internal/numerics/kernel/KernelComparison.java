package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;

/** Compares two sets of kernels bit for bit, at many lengths and on values from the whole range of doubles. */
final class KernelComparison {
    private static final int CAPACITY = 12 * LANES;
    private static final double[] EDGES = {
        0, Double.MIN_VALUE, Double.MIN_NORMAL, 0.5, 1, 708.4, 709.78, 745, Double.MAX_VALUE, Double.POSITIVE_INFINITY
    };

    private final SplittableRandom random = new SplittableRandom(4);
    private final Kernels first;
    private final Kernels second;

    private KernelComparison(Kernels first, Kernels second) {
        this.first = first;
        this.second = second;
    }

    static void assertSameBits(Kernels first, Kernels second) {
        KernelComparison comparison = new KernelComparison(first, second);
        for (int count = 1; count <= CAPACITY; count++) {
            comparison.compareFunctions(count);
        }
        for (int terms = 1; terms <= 8; terms++) {
            comparison.compareRowKernels(terms);
        }
        assertSameBits(first.blocks(), second.blocks());
    }

    static void assertSameBits(BlockKernels first, BlockKernels second) {
        for (int lanes : new int[] {1, 8, 16, 24, 32}) {
            for (int rows = 1; rows <= 18; rows += lanes == 1 ? 1 : 3) {
                BlockCase given = new BlockCase(rows, lanes);
                given.calls().forEach((name, call) -> compare(name, given, call, first, second));
            }
            for (int n = 8; n * lanes <= 8192; n *= 2) {
                BlockCase given = new BlockCase(new int[] {n / 2 + 1, n / 4, n / 3}[(n + lanes / 8) % 3], lanes);
                compare("FFT of " + n, given, given.transform(n), first, second);
            }
        }
    }

    private static void compare(
            String name, BlockCase given, BlockCase.Call call, BlockKernels first, BlockKernels second) {
        assertThat(Arrays.deepEquals(given.result(call, first), given.result(call, second)))
                .as("%s, for %d rows of %d lanes", name, given.rows, given.lanes)
                .isTrue();
    }

    private double anyDouble() {
        double magnitude = switch (random.nextInt(4)) {
            case 0 -> EDGES[random.nextInt(EDGES.length)];
            case 1 -> Math.pow(10, random.nextDouble(-320, 308));
            case 2 -> random.nextDouble(800);
            default -> random.nextDouble(2);
        };
        return random.nextBoolean() ? magnitude : -magnitude;
    }

    private double foldedProbability() {
        double value = anyDouble();
        return Math.copySign(Math.min(Math.abs(value), random.nextDouble(0.7)), value);
    }

    private void compareFunctions(int count) {
        double[] scratch = new double[CAPACITY];
        double factor = random.nextBoolean() ? 1 : random.nextDouble(-3, 3);
        double[] coefficients = random.doubles(3 + 2L * (count % 12), -1, 1).toArray();
        compare(count, () -> random.nextDouble(-2, 2), (kernels, x) -> kernels.polynomial(coefficients, x, count));
        compare(count, this::anyDouble, (kernels, x) -> kernels.normalCdf(x, scratch, count));
        compare(count, () -> random.nextDouble(-41, 41), (kernels, x) -> kernels.normalCdf(x, scratch, count));
        double[] probabilities = filled(this::foldedProbability);
        double[] weights = filled(random::nextDouble);
        compare(count, this::anyDouble, (kernels, x) -> kernels.withOppositeSign(probabilities, x, count));
        compare(count, this::foldedProbability, (kernels, x) -> kernels.foldedProduct(probabilities, x, count));
        compare(count, random::nextDouble, (kernels, x) -> kernels.splitWeights(probabilities, x, scratch, count));
        compare(
                count,
                random::nextDouble,
                (kernels, x) -> kernels.splitWeights(probabilities, weights.clone(), x, count));
        for (boolean flag : new boolean[] {false, true}) {
            compare(count, this::anyDouble, (kernels, x) -> kernels.exp(factor, flag ? 1 : 0, x, scratch, count));
            compare(count, this::anyDouble, (kernels, x) -> kernels.foldedExp(factor, flag, x, scratch, count));
            compare(count, this::anyDouble, (kernels, x) -> kernels.log(factor, flag ? 1 : 0, x, scratch, count));
            compare(count, this::foldedProbability, (kernels, x) -> kernels.logOfFolded(flag, x, scratch, count));
        }
    }

    private void compareRowKernels(int terms) {
        double[] table = filled(this::foldedProbability);
        double[] integers = filled(() -> random.nextInt(-50, 50));
        int[] rows = random.ints(6L * terms, 0, CAPACITY / LANES)
                .map(row -> row * LANES)
                .toArray();
        double[] offsets = Arrays.copyOf(integers, 5);
        compare(6 * LANES, () -> 0, (kernels, out) -> kernels.sumRows(table, rows, terms, out));
        compare(
                Kernels.ACCUMULATOR,
                random::nextDouble,
                (kernels, sums) -> kernels.accumulate(table, rows, integers, sums));
        compare(
                5 * LANES,
                () -> 0,
                (kernels, out) -> kernels.coordinates(integers, integers, terms * LANES, offsets, 243, 0.1, out));
    }

    private double[] filled(DoubleSupplier values) {
        double[] array = new double[CAPACITY];
        Arrays.setAll(array, i -> values.getAsDouble());
        return array;
    }

    private void compare(int count, DoubleSupplier values, BiConsumer<Kernels, double[]> call) {
        double[] input = filled(values);
        List<double[]> outputs = new ArrayList<>();
        for (Kernels kernels : List.of(first, second)) {
            double[] x = input.clone();
            call.accept(kernels, x);
            outputs.add(Arrays.copyOf(x, count));
        }
        assertThat(Arrays.stream(outputs.get(0))).noneMatch(value -> value.isNaN());
        assertThat(Arrays.mismatch(outputs.get(0), outputs.get(1)))
                .as("the first difference for %s", Arrays.toString(input))
                .isEqualTo(-1);
    }
}
