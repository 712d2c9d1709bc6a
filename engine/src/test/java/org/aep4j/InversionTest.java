package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contour against closed forms, in both tails, and against its own symmetries. */
class InversionTest {
    private static final Accuracy TIGHT = Accuracy.either(1e-300, 1e-11);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static double[] of(double... values) {
        return values;
    }

    private static double normalTail(double z) {
        return Erfc.value(z / Math.sqrt(2)) / 2;
    }

    /** The closed forms round too, by up to the given share of the tail. */
    private static void assertTail(Model model, double threshold, boolean upper, double exact, double ownRounding) {
        Estimate estimate = ENGINE.cdf(model, threshold, TIGHT);
        assertThat(estimate.method()).isEqualTo(Method.INVERSION);
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(upper ? estimate.survival() : estimate.cdf())
                .as(estimate.toString())
                .isCloseTo(exact, within(estimate.error() + ownRounding * exact));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 1, 2, 7.5, 300})
    void oneTermIsAGammaVariable(double df) {
        Model model = Model.chiSquares(of(0.5), of(df), of(0), 0, 0);
        for (double y : of(1e-200, 1e-30, 1e-3, df / 8, df / 2, df, 40, 600)) {
            double cdf = RegularizedGamma.P.value(df / 2, y);
            assertTail(model, y, cdf > 0.5, cdf > 0.5 ? RegularizedGamma.Q.value(df / 2, y) : cdf, 1e-13);
        }
    }

    @Test
    void aNoncentralTermIsASquaredNormal() {
        for (double mean : of(0.5, 3, 20, 1024, 1 << 20)) {
            Model model = Model.chiSquares(of(-1), of(1), of(mean * mean), 0, 0);
            for (double root : of(mean / 2, mean + 0.25, mean + 5, mean + 30)) {
                boolean inner = root < mean;
                double far = normalTail(root + mean);
                double exact = inner ? normalTail(mean - root) - far : normalTail(root - mean) + far;
                assertTail(model, -root * root, inner, exact, 3e-13);
            }
        }
    }

    @Test
    void termsWithTwoDegreesAreExponential() {
        double[] weights = {4, 1, -2, -0.25};
        Model model = Model.chiSquares(weights, of(2, 2, 2, 2), new double[4], 0, 0);
        for (double y : of(-2000, -30, -1e-9, 0, 1e-9, 10, 300, 5000)) {
            double tail = 0;
            for (double weight : weights) {
                double share = Arrays.stream(weights)
                        .filter(other -> other != weight)
                        .reduce(1, (product, other) -> product * weight / (weight - other));
                tail += (weight > 0) == (y >= 0) ? share * Math.exp(-y / (2 * weight)) : 0;
            }
            assertTail(model, y, y >= 0, tail, 1e-15);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0x1p-4, 0x1p-10})
    void aNormalTermGivesTailsBeyondTheVertex(double sd) {
        Model model = Model.chiSquares(of(0.5), of(2), of(0), sd, 0);
        for (double y : of(-8 * sd, -sd, 0, 3 * sd, 30, 500)) {
            double shifted = Math.exp(sd * sd / 2 - y) * normalTail(sd - y / sd);
            double cdf = normalTail(-y / sd) - shifted;
            // The lower tail is a difference of nearly equal parts.
            assertTail(
                    model,
                    y,
                    cdf > 0.5,
                    cdf > 0.5 ? normalTail(y / sd) + shifted : cdf,
                    cdf > 0.5 ? 1e-13 : 2e-14 * shifted / cdf + 1e-15);
        }
    }

    /** At the vertex the integrand decays only as a power. The ratio has a non-central F distribution. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "1, 1, 6.3, 1e-4", "1, 1, 6.3, 1e-16", "0.3, 0.2, 4, 0.5", "3, 8, 25, 0.01"})
    void aRatioOfChiSquaresIsDecidedAtTheVertex(double df, double otherDf, double noncentrality, double ratio) {
        double exact = 0;
        double poisson = Math.exp(-noncentrality / 2);
        for (int k = 0; k < 100; k++) {
            exact += poisson * RegularizedBeta.value(ratio / (1 + ratio), df / 2 + k, otherDf / 2);
            poisson *= noncentrality / 2 / (k + 1);
        }
        assertTail(
                Model.chiSquares(of(1, -ratio), of(df, otherDf), of(noncentrality, 0), 0, 0), 0, false, exact, 1e-14);
    }

    @ParameterizedTest
    @EnumSource(names = {"INVERSION", "HOLTON_NOVOSYOLOV", "QMC", "MC"})
    void outsideTheSupportTheAnswerIsExact(Method method) {
        Options options = Options.defaults().withMethod(method).withAccuracy(TIGHT);
        Model above = Model.chiSquares(of(2, 1e-300), of(1, 3), of(5, 0), 0, 7);
        Model below = Model.chiSquares(of(-2, -1), of(1, 3), of(5, 0), 0, 7);
        Model constant = Model.chiSquares(of(0), of(1), of(0), 0, 7);
        assertThat(Stream.of(
                        ENGINE.cdf(above, 7, options),
                        ENGINE.cdf(above, -1e300, options),
                        ENGINE.cdf(below, Double.NEGATIVE_INFINITY, options),
                        ENGINE.cdf(constant, Math.nextDown(7.0), options)))
                .allMatch(estimate -> estimate.cdf() == 0 && estimate.error() == 0 && estimate.converged());
        assertThat(Stream.of(
                        ENGINE.cdf(below, 7, options),
                        ENGINE.cdf(below, 8, options),
                        ENGINE.cdf(above, Double.POSITIVE_INFINITY, options),
                        ENGINE.cdf(constant, 7, options)))
                .allMatch(estimate -> estimate.survival() == 0 && estimate.error() == 0 && estimate.converged());
    }

    private static void assertSame(Estimate one, Estimate other, boolean mirrored, double allowance) {
        assertThat(one.converged() && other.converged())
                .as("%s, %s", one, other)
                .isTrue();
        boolean upper = one.cdf() > 0.5;
        assertThat(upper != mirrored ? other.survival() : other.cdf())
                .isCloseTo(upper ? one.survival() : one.cdf(), within(one.error() + other.error() + allowance));
    }

    @Test
    void theUnitAndTheSignDoNotMatter() {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 300; i++) {
            RandomForm form = RandomForm.of(random);
            double y = form.at(random.nextDouble(-1, 1) * (i % 2 == 0 ? 2 : 20));
            Estimate plain = ENGINE.cdf(form.model(), y, TIGHT);
            for (double factor : of(1e-12, 1e12, -1, 1e-90)) {
                assertSame(plain, ENGINE.cdf(form.times(factor).model(), y * factor, TIGHT), factor < 0, 0);
            }
        }
    }

    /** The weights move the variable by their mean, and by a spread whose effect is of second order. */
    @Test
    void fiftyTinyWeightsOnlyShiftTheThreshold() {
        SplittableRandom random = new SplittableRandom(6);
        for (int i = 0; i < 300; i++) {
            RandomForm form = RandomForm.of(random).withMore(1, 1);
            double y = form.at(random.nextDouble(-0.5, 10));
            Model shifted = new RandomForm(form.terms(), form.normalSd(), 50e-15).model();
            assertSame(
                    ENGINE.cdf(shifted, y, TIGHT),
                    ENGINE.cdf(form.withMore(50, 1e-15).model(), y, TIGHT),
                    false,
                    0);
        }
    }

    @Test
    void aSweepGivesEachThresholdItsOwnBitsAndRises() {
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < 10; i++) {
            RandomForm form = RandomForm.of(random);
            Model model = form.model();
            double[] thresholds = random.doubles(1500, -12, 12).map(form::at).toArray();
            List<Estimate> sweep = ENGINE.cdf(model, thresholds, Options.defaults());
            for (int k = 0; k < thresholds.length; k += 50) {
                assertThat(sweep.get(k)).usingRecursiveComparison().isEqualTo(ENGINE.cdf(model, thresholds[k]));
            }
            assertThat(sweep.stream()
                            .sorted(Comparator.comparingDouble(Estimate::threshold))
                            .map(Estimate::cdf))
                    .isSorted();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"INVERSION", "HOLTON_NOVOSYOLOV", "QMC"})
    void extremeInputsGiveProbabilities(Method method) {
        SplittableRandom random = new SplittableRandom(8);
        DoubleSupplier wild = () -> (random.nextInt(3) - 1) * Math.pow(10, random.nextInt(-320, 100));
        Options options = Options.defaults().withMethod(method).withMaxEvaluations(2000);
        for (int i = 0; i < (method == Method.QMC ? 10 : 1000); i++) {
            double[] weights = DoubleStream.generate(wild).limit(2).toArray();
            double[] df = random.doubles(2, method == Method.QMC ? 0 : -9, 15)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            double[] noncentrality =
                    random.doubles(2, -40, 30).map(power -> Math.pow(10, power)).toArray();
            Model model = Model.chiSquares(weights, df, noncentrality, Math.abs(wild.getAsDouble()), 0);
            for (double y :
                    of(wild.getAsDouble(), weights[0] * (df[0] + noncentrality[0]), weights[1], -1e308, 1e308)) {
                Estimate estimate = ENGINE.cdf(model, y, options);
                assertThat(estimate.cdf() + estimate.survival()).isCloseTo(1, within(1e-15));
                assertThat(estimate.error()).isBetween(0.0, 1.0);
            }
        }
    }

    @Test
    void whatUnderflowsBesideTheSpreadCountsAsError() {
        Estimate threshold = ENGINE.cdf(Model.chiSquares(of(0.5e90), of(1), of(0), 0, 0), 1e-290);
        assertThat(threshold.cdf()).isCloseTo(2e-190 / Math.sqrt(Math.PI), within(threshold.error()));
        Estimate weight = ENGINE.cdf(Model.chiSquares(of(1e90, -1e-290), of(1, 1), of(0, 0), 0, 0), 0);
        assertThat(weight.cdf()).isCloseTo(2e-190 / Math.PI, within(weight.error()));
        assertThat(threshold.error() + weight.error()).isLessThan(1e-100);
    }

    @Test
    void aLimitOnEvaluationsLeavesAnHonestError() {
        Model model = Model.chiSquares(of(0.5), of(2), of(0), 0, 0);
        for (int limit : new int[] {1, 10, 40, 70}) {
            Estimate estimate =
                    ENGINE.cdf(model, 5, Options.defaults().withAccuracy(TIGHT).withMaxEvaluations(limit));
            assertThat(estimate.converged()).isFalse();
            assertThat(estimate.evaluations()).isLessThanOrEqualTo(limit);
            assertThat(estimate.survival()).isCloseTo(Math.exp(-5), within(estimate.error()));
        }
    }

    /** Twice a 99% half-width is five standard errors. */
    @ParameterizedTest
    @EnumSource(names = {"QMC", "MC"})
    void simulationAgrees(Method method) {
        SplittableRandom random = new SplittableRandom(9);
        Options options = Options.defaults().withMethod(method).withMaxEvaluations(50_000);
        for (int i = 0; i < 40; i++) {
            RandomForm form = RandomForm.of(random);
            double y = form.at(random.nextDouble(-2, 3));
            Estimate simulated = ENGINE.cdf(form.model(), y, options);
            assertThat(simulated.error()).isLessThan(0.01);
            assertThat(simulated.cdf())
                    .isCloseTo(ENGINE.cdf(form.model(), y).cdf(), within(2 * simulated.error() + 1e-15));
        }
    }

    @Test
    void methodsRefuseTheOtherKindOfModel() {
        Model quadratic = Model.chiSquares(of(1), of(1), of(0), 0, 0);
        Model risks = Model.sum(Copulas.independence(), Marginals.exponential(1));
        Options defaults = Options.defaults();
        assertThatThrownBy(() -> ENGINE.cdf(quadratic, 1, defaults.withMethod(Method.AEP)))
                .hasMessageContaining("take inversion");
        assertThatThrownBy(() -> ENGINE.cdf(quadratic, 1, defaults.withLevels(3)))
                .hasMessageContaining("levels applies only");
        assertThatThrownBy(() -> ENGINE.bounds(quadratic, 1, TIGHT)).hasMessageContaining("is quadratic");
        assertThatThrownBy(() -> ENGINE.cdf(risks, 1, defaults.withMethod(Method.INVERSION)))
                .hasMessageContaining("only quadratic");
        assertThatThrownBy(() -> ENGINE.cdf(risks, 1, defaults.withNodes(3))).hasMessageContaining("only to quadratic");
    }
}
