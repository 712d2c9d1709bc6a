package org.aep4j;

import static org.aep4j.Marginals.affine;
import static org.aep4j.Marginals.bernoulli;
import static org.aep4j.Marginals.compound;
import static org.aep4j.Marginals.constant;
import static org.aep4j.Marginals.discrete;
import static org.aep4j.Marginals.exponential;
import static org.aep4j.Marginals.gamma;
import static org.aep4j.Marginals.largest;
import static org.aep4j.Marginals.layer;
import static org.aep4j.Marginals.lognormal;
import static org.aep4j.Marginals.lomax;
import static org.aep4j.Marginals.mixture;
import static org.aep4j.Marginals.model;
import static org.aep4j.Marginals.negativeBinomialWithSize;
import static org.aep4j.Marginals.normal;
import static org.aep4j.Marginals.poisson;
import static org.aep4j.Marginals.triangular;
import static org.aep4j.Marginals.truncated;
import static org.aep4j.Marginals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.aep4j.internal.distribution.ComputedLaws;
import org.aep4j.internal.model.marginal.ComputedMarginal;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.nested.ModelMarginal;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compounds and models as marginals, against closed forms, series and Panjer's recursion. */
class ComputedMarginalTest {
    private static final Copula INDEPENDENT = Copulas.independence();
    private static final Options TIGHT = Options.defaults().withAccuracy(Accuracy.relative(1e-7));

    private interface ExactTails {
        double tail(double x, boolean upper);
    }

    private static ExactTails tailsOf(Marginal exact) {
        return (x, upper) -> upper ? exact.survival(x) : exact.cdf(x);
    }

    /** A gamma(2.2, 2), by quadrature. */
    private static Marginal gammaSum() {
        return model(Model.sum(INDEPENDENT, gamma(0.7, 2), gamma(1.5, 2)));
    }

    private static boolean isSolved(Marginal marginal) {
        return ((ComputedMarginal) marginal).isSolved();
    }

    /** At quantiles out to 1e-22, the cdf rises and is within its stated error, which is small at a tail of 1e-12. */
    private static TileMarginal check(Marginal computed, ExactTails exact, double mostRelativeError) {
        TileMarginal marginal = TileMarginal.of(computed);
        double previous = FoldedProbability.ZERO;
        for (int step = -100; step <= 100; step++) {
            double wanted = Math.copySign(Math.exp(-0.7 - step * step / 200.0), -step - 0.5);
            double x = marginal.quantileAt(wanted);
            double folded = marginal.foldedCdf(x);
            boolean upper = FoldedProbability.base(folded) == 1;
            ValueWithError tail = marginal.tailProbability(x, upper);
            assertThat(tail.value()).as("at %s", x).isCloseTo(exact.tail(x, upper), within(tail.error()));
            assertThat(FoldedProbability.difference(previous, folded)).isGreaterThanOrEqualTo(0);
            if (marginal.massAt(x) == 0 && Math.abs(wanted) > 1e-4) {
                assertThat(FoldedProbability.difference(wanted, folded)).isCloseTo(0, within(1e-10 * Math.abs(wanted)));
            }
            previous = folded;
        }
        assertThat(marginal.cdfError().relative()).isLessThan(mostRelativeError);
        assertThat(marginal.cdfError().at(1e-12)).isLessThan(1e-15);
        return marginal;
    }

    @Test
    void aModelKeepsBothTailsAndItsStopLoss() {
        TileMarginal fitted = check(gammaSum(), tailsOf(gamma(2.2, 2)), 2e-9);
        assertThat(fitted.cdfError().at(1e-16)).isLessThan(1e-24);
        for (double x : new double[] {1e-4, 3, 60}) {
            for (boolean upper : new boolean[] {false, true}) {
                ValueWithError own = fitted.moments().stopLoss(x, upper);
                double exact = TileMarginal.of(gamma(2.2, 2))
                        .moments()
                        .stopLoss(x, upper)
                        .value();
                assertThat(own.value()).isCloseTo(exact, within(own.error()));
                assertThat(own.error()).isLessThan(1e-8 * exact);
            }
        }
    }

    @Test
    @Tag("slow")
    void aModelKeepsItsAtomsAndKinks() {
        Marginal capped = model(Model.of(
                Aggregate.expression("min(max(x1 + x2 - 1, 0), 4)", 2), INDEPENDENT, exponential(1), exponential(1)));
        TileMarginal fitted = check(capped, tailsOf(layer(gamma(2, 1), 1, 4)), 2e-9);
        assertThat(fitted.atoms().toArray()).containsExactly(0, 4);
        assertThat(fitted.massAt(4)).isCloseTo(6 * Math.exp(-5), within(1e-10));
        Marginal uniforms = model(Model.sum(INDEPENDENT, uniform(1, 2), uniform(1, 2)));
        assertThat(check(uniforms, tailsOf(triangular(2, 3, 4)), 2e-9).pieceEnds())
                .containsExactlyInAnyOrder(2.0, 3.0, 4.0);
    }

    @Test
    void aSumOfCountsIsACountAndMayBeAFrequency() {
        Marginal sum = model(Model.sum(INDEPENDENT, poisson(3), poisson(4)));
        assertThat(check(sum, tailsOf(poisson(7)), 1e-12).isDiscrete()).isTrue();
        assertThat(largest(sum, exponential(1)).cdf(2)).isCloseTo(Math.exp(-7 * Math.exp(-2)), within(1e-12));
    }

    /** Lomax risks under a survival Clayton copula with θ = 1/shape add up to a beta prime variable. */
    private static ExactTails betaPrime(int risks, double shape, double scale) {
        return (x, upper) -> upper
                ? RegularizedBeta.value(scale / (scale + x), shape, risks)
                : RegularizedBeta.value(x / (scale + x), risks, shape);
    }

    private static Marginal lomaxSum(int risks, double shape, double scale) {
        return model(Model.sum(
                Copulas.survival(Copulas.clayton(1 / shape)), List.of(lomax(shape, scale)), new int[] {risks}));
    }

    /** Here 3% of the mean lies beyond a tail of 1e-16. */
    @Test
    @Tag("slow")
    void aHeavyTailKeepsItsStopLossBeyondTheFit() {
        TileMarginal fitted = check(lomaxSum(2, 1.1, 3), betaPrime(2, 1.1, 3), 2e-9);
        double x = 500;
        double exact = 60 * RegularizedBeta.value(3 / (3 + x), 0.1, 3)
                - x * betaPrime(2, 1.1, 3).tail(x, true);
        ValueWithError own = fitted.moments().stopLoss(x, true);
        assertThat(own.value()).isCloseTo(exact, within(own.error()));
        assertThat(own.error()).isLessThan(1e-7 * exact);
    }

    @Test
    @Tag("slow")
    void aModelOfManyRisksIsFittedByConvolution() {
        check(lomaxSum(4, 2.5, 3), betaPrime(4, 2.5, 3), 2e-8);
        check(lomaxSum(50, 5, 4), betaPrime(50, 5, 4), 2e-8);
    }

    @Test
    @Tag("slow")
    void aSimulatedModelStatesItsLargeErrorAndPassesItOn() {
        Marginal one = lognormal(0, 1);
        Marginal product = model(
                Model.of(Aggregate.expression("x1*x2*x3*x4*x5*x6", 6), INDEPENDENT, one, one, one, one, one, one));
        Marginal exact = lognormal(0, Math.sqrt(6));
        try (Engine engine = Engine.create()) {
            Estimate own = engine.cdf(Model.sum(Copulas.frank(2), product, one), 30, TIGHT);
            assertThat(own.converged()).isFalse();
            assertThat(own.error()).isLessThan(0.01);
            assertThat(own.survival())
                    .isCloseTo(
                            engine.cdf(Model.sum(Copulas.frank(2), exact, one), 30)
                                    .survival(),
                            within(own.error()));
        }
    }

    private static ExactTails poissonGamma(double mean, double shape, double scale) {
        TileMarginal count = TileMarginal.of(poisson(mean));
        int reach = (int) (15 * Math.sqrt(mean) + 60);
        return (x, upper) -> IntStream.range(Math.max((int) mean - reach, 0), (int) mean + reach)
                .mapToDouble(n -> count.massAt(n)
                        * (n == 0
                                ? (upper ? 0 : 1)
                                : upper
                                        ? RegularizedGamma.Q.value(n * shape, x / scale)
                                        : RegularizedGamma.P.value(n * shape, x / scale)))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 3, 100, 1e4})
    @Tag("slow")
    void aCompoundMatchesItsSeries(double mean) {
        TileMarginal fitted = check(compound(poisson(mean), gamma(0.7, 4)), poissonGamma(mean, 0.7, 4), 1e-8);
        assertThat(fitted.massAt(0)).isCloseTo(Math.exp(-mean), within(1e-13 * Math.exp(-mean) + 1e-25));
    }

    @Test
    @Tag("slow")
    void aCompoundTakesClaimsOfEitherSignAndWithALimit() {
        check(compound(constant(4), normal(1, 2)), tailsOf(normal(4, 4)), 1e-8);
        // Two claims min(X, 1), for an exponential X.
        ExactTails two = (x, upper) -> {
            double survival = x >= 2 ? 0 : Math.exp(-x) * (x < 1 ? 1 + x : 3 - x);
            return upper ? survival : x < 1 ? RegularizedGamma.P.value(2, x) : 1 - survival;
        };
        TileMarginal limited = check(compound(constant(2), layer(exponential(1), 0, 1)), two, 1e-6);
        assertThat(limited.massAt(2)).isCloseTo(Math.exp(-2), within(1e-8));
    }

    @Test
    void aDiscreteCompoundMatchesPanjersRecursion() {
        double mean = 6;
        double size = 2.5;
        double[] claim = {0, 0, 0.75, 0, 0, 0.25};
        double a = mean / (mean + size);
        double[] mass = new double[2000];
        mass[0] = Math.pow(1 - a, size);
        for (int s = 1; s < mass.length; s++) {
            for (int k = 1; k < claim.length && k <= s; k++) {
                mass[s] += (a + (size - 1) * a * k / s) * claim[k] * mass[s - k];
            }
        }
        ExactTails panjer = (x, upper) -> IntStream.range(0, mass.length)
                .filter(s -> s > Math.rint(10 * x) == upper)
                .mapToDouble(s -> mass[s])
                .sum();
        Marginal tenths = discrete(new double[] {0.2, 0.5}, new double[] {3, 1});
        TileMarginal fitted = check(compound(negativeBinomialWithSize(mean, size), tenths), panjer, 1e-8);
        assertThat(fitted.isDiscrete()).isTrue();
        assertThat(fitted.atoms().limit(6).toArray()).containsExactly(0, 0.2, 0.4, 0.5, 0.6, 0.7);
    }

    /** Each figure lies within its error of the one from the closed form, whichever method reads the marginal. */
    @Test
    @Tag("slow")
    void itsErrorFlowsIntoWhatIsBuiltOnIt() {
        Marginal fitted = gammaSum();
        Marginal exact = gamma(2.2, 2);
        try (Engine engine = Engine.builder().threads(1).build()) {
            for (int kind = 0; kind < 3; kind++) {
                Model own = builtOn(fitted, kind);
                Model reference = builtOn(exact, kind);
                Estimate probability = engine.cdf(own, 12, Accuracy.relative(1e-14));
                Estimate expected = engine.cdf(reference, 12, Accuracy.relative(1e-12));
                assertThat(probability.converged()).isFalse();
                assertThat(probability.survival())
                        .isCloseTo(expected.survival(), within(probability.error() + expected.error()));
                TailRisk risk =
                        engine.risk(own, new double[] {0.99}, Tail.UPPER, TIGHT).get(0);
                TailRisk other = engine.risk(reference, new double[] {0.99}, Tail.UPPER, TIGHT)
                        .get(0);
                assertThat(risk.converged()).isTrue();
                assertThat(risk.var()).isCloseTo(other.var(), within(risk.varError() + other.varError()));
                assertThat(risk.es()).isCloseTo(other.es(), within(risk.esError() + other.esError()));
            }
        }
    }

    private static Model builtOn(Marginal marginal, int kind) {
        return switch (kind) {
            case 0 -> Model.sum(Copulas.gumbel(1.5), layer(marginal, 1, 20), exponential(1));
            case 1 -> Model.sum(Copulas.frank(3), truncated(marginal, 2, 50), poisson(2));
            default ->
                Model.sum(
                        INDEPENDENT,
                        mixture(new double[] {0.5, 0.5}, List.of(constant(1), largest(poisson(3), marginal))));
        };
    }

    @Test
    void boundsRefuseAnEstimatedErrorButTakeAFormula() {
        Marginal computed = compound(poisson(2), exponential(1));
        try (Engine engine = Engine.create()) {
            Model nested = Model.sum(Copulas.frank(1), affine(computed, 1, 2), exponential(1));
            assertThatThrownBy(() -> engine.bounds(nested, 3, Accuracy.absolute(1e-2)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("estimated, and not guaranteed");
            Model loan = Model.sum(INDEPENDENT, compound(bernoulli(0.5), exponential(1)), exponential(1));
            Bounds bounds = engine.bounds(loan, 3, Accuracy.absolute(1e-2));
            assertThat(1 - 2.5 * Math.exp(-3)).isBetween(bounds.lower(), bounds.upper());
        }
        assertThat(isSolved(computed)).isFalse();
    }

    @Test
    @Tag("slow")
    void convolutionAndStandAloneFiguresNeedNoFit() {
        Marginal first = compound(poisson(20), gamma(2, 1));
        Marginal second = compound(poisson(30), gamma(3, 1));
        Marginal inLayer = compound(poisson(2), gamma(2, 1));
        Model.sum(Copulas.gumbel(2), layer(inLayer, 1, 2), model(Model.sum(INDEPENDENT, first, second)));
        try (Engine engine = Engine.create()) {
            Model model = Model.sum(INDEPENDENT, first, second);
            assertThat(engine.cdf(model, 200).converged()).isTrue();
            engine.diversification(model, new double[] {0.99}, Tail.UPPER, Options.defaults());
        }
        assertThat(List.of(first, second, inLayer)).noneMatch(ComputedMarginalTest::isSolved);
    }

    @Test
    void aCallThatIsCutShortLeavesNothingAndChangesNoBit() {
        Marginal marginal = gammaSum();
        Model model = Model.sum(Copulas.clayton(2), marginal, exponential(1));
        AtomicLong nanos = new AtomicLong();
        try (Engine engine =
                Engine.builder().threads(3).clock(() -> nanos.addAndGet(1000)).build()) {
            Estimate late = engine.cdf(model, 9, TIGHT.withTimeout(Duration.ofNanos(100_000)));
            assertThat(late.stopReason()).contains(StopReason.TIMEOUT);
            AtomicInteger polls = new AtomicInteger();
            assertThatThrownBy(() -> engine.cdf(model, 9, TIGHT.withCancellation(() -> polls.incrementAndGet() > 200)))
                    .isInstanceOf(CancellationException.class);
            assertThat(isSolved(marginal)).isFalse();
            engine.cdf(model, 9, TIGHT.withTimeout(Duration.ofDays(1)));
        }
        Marginal outsideAnyCall = gammaSum();
        for (double x : new double[] {1e-6, 1, 7, 80}) {
            assertThat(marginal.survival(x)).isEqualTo(outsideAnyCall.survival(x));
        }
    }

    @Test
    void threadsShareOneFit() {
        AtomicInteger fits = new AtomicInteger();
        Marginal marginal = ModelMarginal.of(
                Model.sum(INDEPENDENT, exponential(1), exponential(1)).definition(), computed -> {
                    fits.incrementAndGet();
                    return ComputedLaws.solve(computed);
                });
        try (Engine engine = Engine.builder().threads(4).build()) {
            double[] thresholds = IntStream.range(1, 17).asDoubleStream().toArray();
            assertThat(engine.cdf(Model.sum(INDEPENDENT, marginal, exponential(1)), thresholds, TIGHT))
                    .allMatch(Estimate::converged);
        }
        assertThat(fits).hasValue(1);
    }
}
