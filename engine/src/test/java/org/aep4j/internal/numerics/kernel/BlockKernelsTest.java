package org.aep4j.internal.numerics.kernel;

import static org.aep4j.internal.numerics.kernel.BlockCase.COLUMNS;
import static org.aep4j.internal.numerics.kernel.BlockCase.FIRST_ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockKernelsTest {
    private static final BlockKernels SCALAR = VectorSupport.scalarKernels().blocks();

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 24})
    void eachKernelAgreesWithItsDefinition(int lanes) {
        for (int rows = 1; rows <= 13; rows++) {
            BlockCase given = new BlockCase(rows, lanes);
            given.calls().forEach((name, call) -> {
                double[][] result = given.result(call, SCALAR);
                for (int i = 0; i < result[0].length; i++) {
                    Complex expected = definition(name, given, i / lanes, i % lanes);
                    double error =
                            Math.hypot(result[0][i] - expected.getReal(), result[1][i] - expected.getImaginary());
                    double size = switch (name) {
                        case "product", "quotient", "scale" -> expected.norm();
                        case "power" -> given.exponent * expected.norm();
                        default -> 1;
                    };
                    if (!(error <= 1e-15 * size + 1e-199)) {
                        throw new AssertionError(name + " is out by " + error + " at " + i + ", for " + expected);
                    }
                }
            });
        }
    }

    private static Complex definition(String name, BlockCase given, int row, int lane) {
        int lanes = given.lanes;
        int i = row * lanes + lane;
        Complex value = new Complex(given.re[i], given.im[i]);
        Complex other = new Complex(given.otherRe[i], given.otherIm[i]);
        Complex ofRow = new Complex(given.rowRe[row], given.rowIm[row]);
        double[] in = given.in;
        return switch (name) {
            case "banded" -> new Complex(product(given, row, lane, COLUMNS, 0), given.im[i]);
            case "dense" -> new Complex(product(given, row, lane, COLUMNS - 1, FIRST_ROW), given.im[i]);
            case "differences" ->
                new Complex(
                        FoldedProbability.probability(in[i + lanes])
                                - FoldedProbability.probability(in[given.from[row] * lanes + lane]),
                        given.im[i]);
            case "rows" ->
                row == 0 ? value : value.add(given.inFactors[FIRST_ROW + row - 1] * in[i + (FIRST_ROW - 1) * lanes]);
            case "scale" -> value.multiply(ofRow).multiply(given.laneFactors[lane]);
            case "outer" -> value.add(ofRow.multiply(given.laneFactors[lane]));
            case "horner" -> value.multiply(ofRow).add(in[FIRST_ROW * lanes + lane]);
            case "product" -> value.multiply(other);
            case "quotient" -> other.norm() < 1e-140 ? Complex.ZERO : value.divide(other);
            case "power" -> {
                Complex power = value;
                for (int k = 1; k < given.exponent; k++) {
                    power = power.multiply(value);
                }
                yield power;
            }
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static double product(BlockCase given, int row, int lane, int columns, int firstRow) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += given.matrix[row * COLUMNS + column] * given.in[(firstRow + column) * given.lanes + lane];
        }
        return sum;
    }

    @Test
    void productsAndPowersLeaveNoSubnormalNumber() {
        double[] re = new double[200];
        Arrays.setAll(re, i -> StrictMath.pow(10, -i));
        double[] im = re.clone();
        double[] squareRe = re.clone();
        double[] squareIm = new double[re.length];
        SCALAR.complexMultiply(re, im, squareRe, squareIm, re.length);
        SCALAR.complexPower(3, re, im, re.length);
        for (double[] part : new double[][] {re, im, squareRe, squareIm}) {
            assertThat(Arrays.stream(part)).allMatch(value -> value == 0 || Math.abs(value) > 1e-200);
        }
    }

    /** {@code SameBitsTest} repeats this for compiled kernels, at each width. */
    @Test
    void theVectorKernelsGiveTheSameBits() {
        Kernels vector = VectorSupport.get().kernels();
        assumeTrue(vector != null);
        KernelComparison.assertSameBits(vector.blocks(), SCALAR);
    }

    @Test
    void soDoThoseThatSwitchOnDemand() {
        try (KernelSource source = KernelSource.automatic(1)) {
            KernelComparison.assertSameBits(source.onDemand(), VectorSupport.scalarKernels());
        }
    }
}
