package org.aep4j.bench.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The race is fair only if all its contenders compute the same thing. */
class RaceTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    static List<RaceProblem> problems() {
        return RaceProblem.all();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void bothBaselinesAgreeWithTheEngine(RaceProblem problem) {
        Estimate ours = ENGINE.cdf(problem.model(), problem.threshold(), Accuracy.absolute(1e-4));
        for (SsjBaseline baseline : SsjBaseline.values()) {
            SsjBaseline.Result theirs = baseline.run(problem, 11, ForkJoinPool.commonPool());
            assertThat(theirs.error()).isLessThan(5e-3);
            assertThat(theirs.cdf()).as(baseline.id).isCloseTo(ours.cdf(), within(ours.error() + 1.5 * theirs.error()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void thePapersExamplesHaveTheirClosedForms(int dimension) {
        for (PaperFigures.Example example :
                List.of(PaperFigures.Example.product(dimension, 3), PaperFigures.Example.gammaSum(dimension, 10))) {
            Estimate estimate = ENGINE.cdf(example.model(), example.threshold(), Accuracy.absolute(1e-7));
            assertThat(estimate.cdf()).isCloseTo(example.cdf(), within(1e-7));
        }
    }

    @Test
    void aTimeIsExtrapolatedAtTheBetterOfTheTwoRates() {
        List<TimeToTolerance.Step> steps = List.of(
                new TimeToTolerance.Step(1, 1, 1),
                new TimeToTolerance.Step(100, 100, 0.1),
                new TimeToTolerance.Step(1e4, 1e4, 0.01));
        assertThat(TimeToTolerance.extrapolated(steps, 0, 1e-3, 0).seconds()).isCloseTo(1e6, within(1.0));
        assertThat(TimeToTolerance.extrapolated(steps, -1, 1e-3, 0).text()).isEqualTo("~100000");
        assertThat(TimeToTolerance.extrapolated(steps, 0, 1e-9, 0).text()).isEqualTo("-");
    }
}
