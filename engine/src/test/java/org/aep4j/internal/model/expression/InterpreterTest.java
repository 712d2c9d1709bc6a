package org.aep4j.internal.model.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values, derivatives and intervals of random expressions, against plain Java. */
class InterpreterTest {
    private final SplittableRandom random = new SplittableRandom(10);
    private final TileMath math = TileMath.scalar(1);

    /** The value, then the three partial derivatives. */
    private static Program compile(String text) {
        Expression expression = Expression.parse(text, List.of("", "", ""));
        return expression.compile(new int[][] {expression.identity()}, new int[][] {expression.identity()});
    }

    private static double[][] tile(double... x) {
        return Arrays.stream(x).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    private void forRandomExpressions(BiConsumer<RandomExpression, Program> check) {
        for (int i = 0; i < 4000; i++) {
            RandomExpression expression = RandomExpression.draw(random, 1 + i % 3);
            check.accept(expression, compile(expression.text()));
        }
    }

    @Test
    void valuesMatchPlainJavaAndDerivativesMatchDifferences() {
        int[] compared = {0};
        forRandomExpressions((expression, program) -> {
            double[] x = random.doubles(3, -1, 3).toArray();
            PointInterpreter interpreter = new PointInterpreter(program, 1);
            interpreter.run(math, tile(x), 1);
            double expected = expression.function().applyAsDouble(x);
            for (int risk = 0; risk < 3 && Math.abs(expected) < 1e3; risk++) {
                double coarse = difference(expression, x, risk, 1e-5);
                double fine = difference(expression, x, risk, 1e-6);
                if (Math.abs(coarse - fine) < 1e-6 && !Double.isNaN(interpreter.output(1 + risk)[0])) {
                    assertThat(interpreter.output(0)[0]).as(expression.text()).isCloseTo(expected, within(1e-10));
                    assertThat(interpreter.output(1 + risk)[0])
                            .as(expression.text())
                            .isCloseTo(fine, within(1e-5));
                    compared[0]++;
                }
            }
            assertThat(Double.isNaN(interpreter.output(0)[0]))
                    .as(expression.text())
                    .isEqualTo(Double.isNaN(expected));
        });
        assertThat(compared[0]).isGreaterThan(8000);
    }

    private static double difference(RandomExpression expression, double[] x, int risk, double step) {
        double[] above = x.clone();
        double[] below = x.clone();
        above[risk] += step;
        below[risk] -= step;
        return (expression.function().applyAsDouble(above)
                        - expression.function().applyAsDouble(below))
                / (2 * step);
    }

    @Test
    void intervalsHoldEveryValueInTheirBoxAndFlagEveryUndefinedOne() {
        forRandomExpressions((expression, program) -> {
            double[] x = random.doubles(3, -1, 3).toArray();
            double[] radii = {0, 1e-9, 0.3, 5, Double.POSITIVE_INFINITY};
            double[] from = Arrays.stream(x)
                    .map(value -> value - radii[random.nextInt(5)])
                    .toArray();
            double[] to = Arrays.stream(x)
                    .map(value -> value + radii[random.nextInt(5)])
                    .toArray();
            IntervalInterpreter interpreter = new IntervalInterpreter(program, 1);
            interpreter.run(math, tile(from), tile(to), 1);
            double value = expression.function().applyAsDouble(x);
            assertThat(interpreter.low(0)[0])
                    .as(expression.text())
                    .isLessThanOrEqualTo(interpreter.high(0)[0]);
            if (Double.isFinite(value)) {
                // Plain Java rounds too, but never by more than the intervals allow for.
                assertThat(value + 0.0)
                        .as(expression.text())
                        .isBetween(
                                interpreter.low(0)[0] - Double.MIN_VALUE,
                                interpreter.high(0)[0] + Double.MIN_VALUE);
            } else if (Double.isNaN(value)) {
                assertThat(interpreter.mayBeUndefined(0)
                                || Double.isInfinite(
                                        interpreter.high(0)[0] - interpreter.low(0)[0]))
                        .as(expression.text())
                        .isTrue();
            }
        });
    }

    @Test
    void arithmeticRoundsOutwardOfTheExactResult() {
        for (int i = 0; i < 20_000; i++) {
            double a = Math.scalb(
                    i % 2 == 0 ? random.nextDouble(-1, 1) : random.nextInt(-99, 99), random.nextInt(-1100, 900));
            double b = Math.scalb(i % 4 < 2 ? random.nextDouble(1) : random.nextInt(1, 99), random.nextInt(-80, 80));
            BigDecimal exactA = new BigDecimal(a);
            BigDecimal exactB = new BigDecimal(b);
            assertThat(new BigDecimal(DirectedRounding.addDown(a, b))).isLessThanOrEqualTo(exactA.add(exactB));
            assertThat(new BigDecimal(DirectedRounding.multiplyDown(a, b)))
                    .isLessThanOrEqualTo(exactA.multiply(exactB));
            assertThat(new BigDecimal(DirectedRounding.divideDown(a, b)).multiply(exactB))
                    .isLessThanOrEqualTo(exactA);
            assertThat(exactB)
                    .isBetween(
                            new BigDecimal(DirectedRounding.sqrt(b, false)).pow(2),
                            new BigDecimal(DirectedRounding.sqrt(b, true)).pow(2));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"x1 + x2 * x3 | 14", "sqrt(x3) / x1 - 1 | 0", "max(x1, x2)^2 | 9", "exp(log(x2 - x1)) | 1"})
    void anExactResultStaysAPoint(String text, double exact) {
        IntervalInterpreter interpreter = new IntervalInterpreter(compile(text), 1);
        interpreter.run(math, tile(2, 3, 4), tile(2, 3, 4), 1);
        assertThat(new double[] {interpreter.low(0)[0] + 0.0, interpreter.high(0)[0] + 0.0})
                .containsOnly(exact);
    }

    @Test
    void tiledSinesAreWithinHalfTheStatedError() {
        double[] angles = random.doubles(20_000, -1, 1)
                .map(x -> x * Math.pow(10, random.nextInt(-3, 20)))
                .toArray();
        double[] sines = angles.clone();
        Sine.of(TileMath.scalar(sines.length), sines, sines.length);
        assertThat(sines)
                .containsExactly(Arrays.stream(angles).map(StrictMath::sin).toArray(), within(Sine.ERROR / 2));
    }

    @Test
    void sinesAreWithinHalfTheErrorThatIntervalsAllowFor() {
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-3, 7));
            assertThat(Math.abs(Sine.of(x, false) - StrictMath.sin(x)))
                    .isLessThanOrEqualTo(Sine.ERROR / 2 * Math.min(Math.abs(x), 1));
            assertThat(Math.abs(Sine.of(x, true) - StrictMath.cos(x))).isLessThanOrEqualTo(Sine.ERROR / 2);
        }
    }
}
