package org.aep4j;

import static org.aep4j.Marginals.constant;
import static org.aep4j.Marginals.empirical;
import static org.aep4j.Marginals.exponential;
import static org.aep4j.Marginals.gamma;
import static org.aep4j.Marginals.layer;
import static org.aep4j.Marginals.lognormal;
import static org.aep4j.Marginals.lomax;
import static org.aep4j.Marginals.poisson;
import static org.aep4j.Marginals.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Euler contributions by quadrature, by summation and from tables, against closed forms. */
class AllocationTest {
    private static final Engine ENGINE = Engine.builder().threads(1).build();
    private static final Options QUADRATURE = Options.defaults().withMethod(Method.QUADRATURE);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** {@code -Dseed=N} judges the errors on other models. */
    private static final long SEED = Long.getLong("seed", 1);

    @AfterAll
    static void close() {
        ENGINE.close();
    }

    private static Model model(String expression, Copula copula, Marginal... marginals) {
        return Model.of(Aggregate.expression(expression, Collections.nCopies(marginals.length, "")), copula, marginals);
    }

    private static Allocation allocate(Model model, double level, Tail tail, Options options) {
        Allocation found =
                ENGINE.allocation(model, new double[] {level}, tail, options).get(0);
        assertAddsUp(found, Contribution::var, found.total().var());
        assertAddsUp(found, Contribution::es, found.total().es());
        return found;
    }

    private static void assertAddsUp(Allocation found, ToDoubleFunction<Contribution> part, double total) {
        double[] parts = found.contributions().stream().mapToDouble(part).toArray();
        assertThat(parts).doesNotContain(Double.NaN);
        if (Double.isFinite(total) && found.converged()) {
            double size = Arrays.stream(parts).map(Math::abs).sum() + Math.abs(found.constant());
            assertThat(Arrays.stream(parts).sum() + found.constant()).isCloseTo(total, within(1e-15 * size));
        }
    }

    /** Each entry's true part of the value-at-risk and then of the shortfall. */
    private static void assertParts(Allocation found, double... expected) {
        assertThat(found.stopReason()).isEmpty();
        assertThat(found.contributions()).hasSize(expected.length / 2);
        for (int k = 0; k < expected.length / 2; k++) {
            Contribution part = found.contributions().get(k);
            assertWithin(part.var(), part.varError(), expected[2 * k]);
            assertWithin(part.es(), part.esError(), expected[2 * k + 1]);
        }
    }

    private static void assertWithin(double value, double error, double expected) {
        if (Double.isInfinite(expected)) {
            assertThat(new double[] {value, error}).containsExactly(expected, 0);
        } else {
            assertThat(value).isCloseTo(expected, within(error + 2 * Math.ulp(expected)));
        }
    }

    private static void assertKnown(int cases, Method method, Function<SplittableRandom, KnownAllocation> source) {
        SplittableRandom random = new SplittableRandom(SEED);
        Options options = Options.defaults().withMethod(method).withAccuracy(Accuracy.either(1e-9, 1e-6));
        for (int i = 0; i < cases; i++) {
            KnownAllocation known = source.apply(random);
            Allocation found = allocate(known.model(), known.level(), known.tail(), options);
            assertThat(found.stopReason()).as(known.description()).isEmpty();
            assertThat(known.worstRatio(found)).as(known.description()).isLessThanOrEqualTo(1);
        }
    }

    @Test
    void twoRisksHaveTheirClosedForms() {
        assertKnown(4, Method.QUADRATURE, random -> KnownAllocation.elliptical(random, 2));
        assertKnown(8, Method.QUADRATURE, random -> KnownAllocation.gammaMixtures(random, 2, 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"SUMMATION", "QUADRATURE"})
    void tablesAndLatticesHaveTheirEnumeratedMeans(Method method) {
        assertKnown(5, method, random -> KnownAllocation.lattice(random, 2, 12));
        assertKnown(2, method, random -> KnownAllocation.gammaMixtures(random, 2, 200));
    }

    @Test
    @Tag("slow")
    void moreRisksHaveTheirClosedForms() {
        assertKnown(2, Method.QUADRATURE, random -> KnownAllocation.lattice(random, 2, 100));
        assertKnown(2, Method.SUMMATION, random -> KnownAllocation.lattice(random, 2, 100));
        assertKnown(3, Method.QUADRATURE, random -> KnownAllocation.elliptical(random, 3));
        assertKnown(6, Method.QUADRATURE, random -> KnownAllocation.gammaMixtures(random, 3, 0));
        assertKnown(2, Method.QUADRATURE, random -> KnownAllocation.gammaMixtures(random, 3, 100));
        assertKnown(3, Method.QUADRATURE, random -> KnownAllocation.lattice(random, 3, 6));
        Model four = Model.sum(Copulas.independence(), gamma(1, 2), gamma(2, 2), gamma(3, 2), gamma(4, 2));
        Allocation found = allocate(four, 0.99, Tail.UPPER, QUADRATURE);
        assertThat(found.converged()).isTrue();
        for (int k = 0; k < 4; k++) {
            Contribution part = found.contributions().get(k);
            assertWithin(part.var(), part.varError(), 37.56623478662507 * (k + 1) / 10);
        }
    }

    @Test
    void exchangeableRisksShareEquallyAndACountIsOneEntry() {
        Model counted = Model.sum(
                Copulas.gaussian(-0.1), List.of(uniform(0, 1), constant(2), uniform(0, 1)), new int[] {2, 5, 1});
        Allocation found = allocate(counted, 0.9, Tail.UPPER, QUADRATURE.withAccuracy(Accuracy.relative(1e-4)));
        List<Contribution> parts = found.contributions();
        assertThat(found.converged()).isTrue();
        assertThat(List.of(parts.get(1).var(), parts.get(1).es(), parts.get(1).esError()))
                .containsExactly(10.0, 10.0, 0.0);
        assertWithin(
                parts.get(0).var(),
                parts.get(0).varError() + 2 * parts.get(2).varError(),
                2 * parts.get(2).var());
        assertWithin(
                parts.get(0).es(),
                parts.get(0).esError() + 2 * parts.get(2).esError(),
                2 * parts.get(2).es());
    }

    @Test
    void comonotoneTermsContributeTheirOwnFigures() {
        Model million =
                Model.sum(Copulas.comonotone(), List.of(exponential(1), uniform(0, 1)), new int[] {600_000, 400_000});
        double quantile = StrictMath.log(100);
        assertParts(
                allocate(million, 0.99, Tail.UPPER, Options.defaults()),
                6e5 * quantile,
                6e5 * (quantile + 1),
                396_000,
                398_000);
    }

    /** The values are mpmath's, from the copula's density. */
    @Test
    void aRiskWithoutAMeanHasAllOfAnInfiniteShortfall() {
        Model clayton = Model.sum(Copulas.clayton(1.5), lomax(0.8), gamma(2, 1));
        assertParts(
                allocate(clayton, 0.99, Tail.UPPER, QUADRATURE),
                318.2237535307561 - 3.002332597995505,
                INFINITY,
                3.002332597995505,
                3.002127040115883);
        Model opposed = model("x1 - x2", Copulas.independence(), lomax(0.9), lomax(0.8));
        assertParts(
                allocate(opposed, 0.99, Tail.UPPER, QUADRATURE),
                158.4632416041121 + 5.049837452427993,
                INFINITY,
                -5.049837452427993,
                -7.682457617067248);
    }

    /** Under a t copula, each Cauchy risk has no mean in either direction over the sum's tail. */
    @Test
    void anUndefinedPartHasAnInfiniteError() {
        Model model = Model.sum(Copulas.t(0.3, 1), Marginals.t(1, 0, 1), Marginals.t(1, 0, 3));
        Allocation found = allocate(model, 0.99, Tail.UPPER, QUADRATURE);
        Contribution first = found.contributions().get(0);
        assertThat(found.stopReason()).contains(StopReason.UNBOUNDED_TAIL);
        assertThat(new double[] {first.es(), first.esError()}).containsExactly(0, INFINITY);
        assertWithin(first.var(), first.varError(), 1.9 / Math.sqrt(11.8) / StrictMath.tan(Math.PI / 100));
        assertThat(first.varError()).isLessThan(1e-4);
    }

    @Test
    void aValueAtRiskOnAKinkOrOnAnAtomOfLayersHasItsMeans() {
        Model uniforms = Model.sum(Copulas.independence(), uniform(0, 2), uniform(0, 5));
        assertParts(allocate(uniforms, 0.8, Tail.UPPER, QUADRATURE), 1, 4.0 / 3, 4, 13.0 / 3);
        // Both layers are 0 with a probability above 1/2, so the tail has all of each mean.
        Model layers = Model.sum(Copulas.gumbel(2), layer(exponential(1), 2, 1), layer(exponential(1), 3, 2));
        assertParts(
                allocate(layers, 0.5, Tail.UPPER, QUADRATURE),
                0,
                2 * (StrictMath.exp(-2) - StrictMath.exp(-3)),
                0,
                2 * (StrictMath.exp(-3) - StrictMath.exp(-5)));
        assertParts(allocate(layers, 0.9999, Tail.UPPER, QUADRATURE), 1, 1, 2, 2);
    }

    @Test
    void independentCountsShareAnAtomByTheirMeans() {
        Model model = Model.sum(Copulas.independence(), poisson(3), poisson(7));
        Allocation found = allocate(model, 0.99, Tail.UPPER, Options.defaults());
        double es = found.total().es();
        assertParts(found, 5.4, 0.3 * es, 12.6, 0.7 * es);
    }

    @Test
    void constantsAndIdleRisksAreExactAndTheExpressionsConstantStandsApart() {
        Model model = model(
                "0*x1 + 2*x2 + 2*x3 - 3*x4 - 5",
                Copulas.gaussian(-0.2),
                lomax(0.5),
                gamma(2, 1),
                gamma(2, 1),
                constant(1.5));
        Allocation found = allocate(model, 0.9, Tail.LOWER, Options.defaults().withAccuracy(Accuracy.absolute(1e-4)));
        List<Contribution> parts = found.contributions();
        assertThat(found.converged()).isTrue();
        assertThat(found.constant()).isEqualTo(-5);
        assertThat(List.of(
                        parts.get(0).es(),
                        parts.get(0).esError(),
                        parts.get(3).var(),
                        parts.get(3).varError()))
                .containsExactly(0.0, 0.0, -4.5, 0.0);
        assertWithin(
                parts.get(1).var(),
                parts.get(1).varError() + parts.get(2).varError(),
                parts.get(2).var());
        assertParts(
                allocate(model("3 - 2*x1", Copulas.independence(), uniform(0, 1)), 0.9, Tail.UPPER, QUADRATURE),
                -0.2,
                -0.1);
    }

    /** The rows' totals are 0.3, 0.3, 0.2, 0.9 and 5; the last has no weight. */
    @Test
    void rowsOfATableThatTieShareTheAtomByTheirWeights() {
        double[] weights = {1, 3, 4, 2, 0};
        Marginal first = empirical(new double[] {0.1, 0.3, 0.2, 0.4, 5}, weights);
        Marginal second = empirical(new double[] {0.2, 0, 0, 0.5, 0}, weights);
        Model table = Model.sum(Copulas.empirical(), first, second);
        assertParts(allocate(table, 0.6, Tail.UPPER, Options.defaults()), 0.25, 0.325, 0.05, 0.275);
        assertParts(allocate(table, 0.8, Tail.UPPER, Options.defaults()), 0.25, 0.4, 0.05, 0.5);
        assertParts(allocate(table, 0.5, Tail.LOWER, Options.defaults()), 0.25, 0.21, 0.05, 0.01);
        Model net = model("x1 - 2*x2 + 1", Copulas.empirical(), first, second);
        assertParts(allocate(net, 0.75, Tail.LOWER, Options.defaults()), 0.1, 0.34, -0.4, -0.88);
    }

    @Test
    void theTotalsKeepTheirBitsAndThreadsChangeNone() {
        Model model = Model.sum(Copulas.gumbel(1.5), lognormal(0, 1), gamma(2, 1));
        double[] levels = {0.99, 0.9};
        List<Allocation> found = ENGINE.allocation(model, levels, Tail.UPPER, Options.defaults());
        assertThat(found.stream().map(one -> one.total().toString()))
                .containsExactlyElementsOf(ENGINE.risk(model, levels, Tail.UPPER, Options.defaults()).stream()
                        .map(TailRisk::toString)
                        .toList());
        try (Engine other = Engine.builder().threads(3).build()) {
            List<Diversification> both =
                    other.diversificationWithAllocation(model, levels, Tail.UPPER, Options.defaults());
            assertThat(both.get(1).allocation().orElseThrow().contributions())
                    .hasToString(found.get(1).contributions().toString());
        }
    }

    @Test
    void eachLevelOfTwoCountsHasTheBitsThatItWouldHaveAlone() {
        Model model = Model.sum(Copulas.frank(-3), poisson(3), poisson(7));
        List<Allocation> together = ENGINE.allocation(model, new double[] {0.5, 0.99}, Tail.UPPER, Options.defaults());
        assertThat(together.get(1).contributions())
                .hasToString(ENGINE.allocation(model, 0.99).contributions().toString());
    }

    @Test
    void aLimitOnWorkLeavesHonestErrors() {
        KnownAllocation known = KnownAllocation.gammaMixtures(new SplittableRandom(3), 3, 0);
        Allocation rough = allocate(known.model(), known.level(), known.tail(), QUADRATURE.withMaxEvaluations(3000));
        assertThat(rough.stopReason()).contains(StopReason.EVALUATION_LIMIT);
        assertThat(known.worstRatio(rough)).isLessThanOrEqualTo(1);
        Allocation none =
                allocate(known.model(), known.level(), known.tail(), QUADRATURE.withTimeout(Duration.ofNanos(1)));
        assertThat(none.stopReason()).contains(StopReason.TIMEOUT);
        assertThat(known.worstRatio(none)).isLessThanOrEqualTo(1);
    }

    @Test
    void whatCannotBeAllocatedIsRefusedWithTheCause() {
        Marginal risk = exponential(1);
        assertRefused(model("x1 * x2", Copulas.independence(), risk, risk), Method.AUTO, "must be a sum");
        double[] one = {1};
        assertRefused(Model.chiSquares(one, one, one, 0, 0), Method.AUTO, "is quadratic");
        assertRefused(Model.sum((JointCdf) x -> 0.5, 0, 0), Method.AUTO, "joint cdf");
        assertRefused(Model.sum(Copulas.independence(), risk, risk), Method.QMC, "for an allocation, but is qmc");
        List<Marginal> twelve =
                IntStream.rangeClosed(1, 12).mapToObj(Marginals::exponential).toList();
        assertRefused(Model.sum(Copulas.gaussian(-0.05), twelve), Method.AUTO, "from 1 to 8 for quadrature");
    }

    private static void assertRefused(Model model, Method method, String cause) {
        assertThatThrownBy(() ->
                        allocate(model, 0.9, Tail.UPPER, Options.defaults().withMethod(method)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
