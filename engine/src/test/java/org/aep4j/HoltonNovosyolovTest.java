package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Holton and Novosyolov's method. The contour, which closed forms vouch for, gives the truth. */
class HoltonNovosyolovTest {
    private static final Options PAPER = Options.defaults().withMethod(Method.HOLTON_NOVOSYOLOV);

    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static double miss(Estimate estimate, Model model) {
        Estimate truth = ENGINE.cdf(model, estimate.threshold(), Accuracy.absolute(1e-14));
        assertThat(truth.error()).isLessThan(1e-13);
        return Math.abs(estimate.cdf() - truth.cdf()) - truth.error();
    }

    @Test
    void theBoundIsNeverExceededAndIsNotIdle() {
        SplittableRandom random = new SplittableRandom(11);
        double tightest = 0;
        for (int i = 0; i < 2000; i++) {
            RandomForm form = RandomForm.of(random);
            Model model = form.model();
            long nodes = (long) Math.pow(10, random.nextDouble(0, 4.3));
            Estimate estimate = ENGINE.cdf(model, form.at(random.nextDouble(-4, 4)), PAPER.withNodes(nodes));
            double miss = miss(estimate, model);
            assertThat(miss).as("case %d", i).isLessThanOrEqualTo(estimate.error());
            assertThat(estimate.evaluations()).isIn(nodes, 0L);
            tightest = Math.max(tightest, miss / (estimate.error() + 1e-300));
        }
        assertThat(tightest).isGreaterThan(0.1);
    }

    @Test
    void aPrecisionIsReachedWithTheFewestNodes() {
        SplittableRandom random = new SplittableRandom(12);
        for (int i = 0; i < 100; i++) {
            RandomForm form = RandomForm.of(random).withMore(6, 0.5);
            Model model = form.model();
            double y = form.at(random.nextDouble(-0.5, 3));
            double precision = Math.pow(10, random.nextDouble(-8, -2));
            Estimate estimate = ENGINE.cdf(model, y, PAPER.withAccuracy(Accuracy.absolute(precision)));
            assertThat(estimate.converged()).isTrue();
            assertThat(miss(estimate, model)).isLessThanOrEqualTo(precision);
            long nodes = estimate.trace().get(0).evaluations();
            assertThat(ENGINE.cdf(model, y, PAPER.withNodes(nodes - 1)).error()).isGreaterThan(precision);
        }
    }

    @Test
    void aRelativePrecisionTakesPassesUntilRoundingStopsThem() {
        Model model = Model.chiSquares(new double[] {0.5}, new double[] {20}, new double[1], 0, 0);
        Options relative = PAPER.withAccuracy(Accuracy.relative(1e-4));
        Estimate near = ENGINE.cdf(model, 35, relative);
        assertThat(near.converged()).isTrue();
        assertThat(near.survival()).isCloseTo(RegularizedGamma.Q.value(10, 35), within(near.error()));
        Estimate far = ENGINE.cdf(model, 100, relative);
        assertThat(far.converged()).isFalse();
        assertThat(far.survival()).isCloseTo(RegularizedGamma.Q.value(10, 100), within(far.error()));
        assertThat(far.evaluations()).isLessThan(100_000);
    }

    @Test
    void oneTermDecaysTooSlowlyAndSaysSo() {
        Model model = Model.chiSquares(new double[] {1}, new double[] {1}, new double[1], 0, 0);
        Estimate estimate = ENGINE.cdf(model, 2, PAPER.withMaxEvaluations(100_000));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.evaluations()).isLessThanOrEqualTo(100_000);
        assertThat(estimate.survival()).isCloseTo(Erfc.value(1), within(estimate.error()));
    }
}
