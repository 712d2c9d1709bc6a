package org.aep4j.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.internal.distribution.curve.FittedCurve;
import org.aep4j.internal.distribution.probing.ProbedDistribution;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodCost;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.auto.AutoMethod;
import org.aep4j.internal.method.law.AggregateDistribution;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.method.registry.StandardMethods;
import org.aep4j.internal.method.result.CdfResult;
import org.aep4j.internal.model.ModelKind;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.KernelSource;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A method that holds the whole law serves every figure directly, and probing answers the same questions. */
class AggregateDistributionTest {
    private static final Map<Double, Double> MASSES = Map.of(-10.0, 0.1, 0.0, 0.7, 5.0, 0.1, 20.0, 0.1);

    @AutoClose
    private static final Scheduler SCHEDULER = Scheduler.owning(1, 64 << 20);

    /** Hands over its law whatever the model, and fails if it is asked for a single probability. */
    private record WholeLawMethod(AggregateDistribution law) implements NumericalMethod {
        @Override
        public MethodTraits traits() {
            return new MethodTraits(
                    ClosedFormDistribution.ID,
                    Set.of(ModelKind.RISKS),
                    Set.of(MethodTraits.Output.PROBABILITIES, MethodTraits.Output.DISTRIBUTION),
                    Set.of(),
                    MethodTraits.ErrorKind.ESTIMATE);
        }

        @Override
        public MethodCost cost(MethodCall call) {
            return new MethodCost(1, 1, 1, 1);
        }

        @Override
        public CdfResult cdf(MethodCall call, double threshold) {
            throw new AssertionError("was probed at " + threshold);
        }

        @Override
        public AggregateDistribution distribution(MethodCall call, Supplier<AggregateDistribution> probing) {
            assertThat(call.options().method()).isEqualTo(ClosedFormDistribution.ID);
            return law;
        }
    }

    /** A marginal that fails if it is read once its model is made, as building an envelope would. */
    private static final class UnreadMarginal implements Marginal {
        private boolean modelIsMade;

        @Override
        public double cdf(double x) {
            return 1 - survival(x);
        }

        @Override
        public double survival(double x) {
            assertThat(modelIsMade).as("the marginal was read").isFalse();
            return Math.exp(-Math.max(x, 0));
        }

        @Override
        public double lowerEnd() {
            return 0;
        }
    }

    /** The law's method beside {@code auto}, and those that it asks first but does not choose for this risk. */
    private static MethodDispatcher serving(AggregateDistribution law) {
        MethodRegistry standard = StandardMethods.newRegistry();
        List<NumericalMethod> methods = new ArrayList<>(List.of(
                new WholeLawMethod(law),
                standard.get(Method.QMC),
                standard.get(Method.SUMMATION),
                standard.get(Method.CONVOLUTION)));
        methods.add(new AutoMethod(new MethodRegistry(methods)));
        return new MethodDispatcher(new MethodRegistry(methods));
    }

    private static MethodCall call(Marginal marginal, Options options) {
        return MethodCall.local(
                RiskModel.alone(marginal), options, SCHEDULER, KernelSource.fixed(VectorSupport.scalarKernels()));
    }

    private static MethodCall callWithoutEnvelope(Method method) {
        UnreadMarginal marginal = new UnreadMarginal();
        MethodCall call = call(marginal, Options.defaults().withMethod(method));
        marginal.modelIsMade = true;
        return call;
    }

    private static List<VarAndShortfall> figures(
            AggregateDistribution law, Method method, Tail tail, double... confidenceLevels) {
        return RiskFigures.of(serving(law), callWithoutEnvelope(method), confidenceLevels, tail);
    }

    private static void assertFigures(VarAndShortfall figures, double valueAtRisk, double shortfall) {
        assertThat(figures.converged()).as(figures.toString()).isTrue();
        assertThat(figures.valueAtRisk().value()).isCloseTo(valueAtRisk, within(1e-13 * Math.abs(valueAtRisk)));
        assertThat(figures.shortfall().value()).isCloseTo(shortfall, within(1e-13 * Math.abs(shortfall)));
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADRATURE", "AUTO"})
    void eachConfidenceLevelTakesOneQuantileAndOneStopLoss(Method method) {
        ClosedFormDistribution law = ClosedFormDistribution.lomax(2);
        List<VarAndShortfall> figures = figures(law, method, Tail.UPPER, 0.99, 0.75, 0.9999);
        assertFigures(figures.get(0), 9, 19);
        assertFigures(figures.get(1), 1, 3);
        assertFigures(figures.get(2), 99, 199);
        assertThat(law.evaluations()).isEqualTo(6);
        assertThat(law.probabilityCount()).isZero();
        assertThat(figures(law, method, Tail.UPPER, 0.75)).containsExactly(figures.get(1));
        assertFigures(figures(law, method, Tail.LOWER, 0.25).get(0), 1, 1.0 / 3);
    }

    @Test
    void theLawDecidesWhetherAShortfallIsInfinite() {
        VarAndShortfall infinite = figures(ClosedFormDistribution.lomax(0.5), Method.AUTO, Tail.UPPER, 0.9)
                .get(0);
        assertThat(infinite.shortfall()).isEqualTo(new ValueWithError(Double.POSITIVE_INFINITY, 0));
        assertThat(infinite.converged()).isTrue();
        // Nearly all of this tail's mean lies beyond the range of doubles.
        double shape = 1 + 0x1p-40;
        double onePlusVar = Math.pow(10, 1 / shape);
        assertFigures(
                figures(ClosedFormDistribution.lomax(shape), Method.AUTO, Tail.UPPER, 0.9)
                        .get(0),
                onePlusVar - 1,
                onePlusVar * shape / (shape - 1) - 1);
    }

    @Test
    void anAtomIsExactAndIsSharedWithTheTail() {
        ClosedFormDistribution law = ClosedFormDistribution.table(MASSES);
        List<VarAndShortfall> upper = figures(law, Method.AUTO, Tail.UPPER, 0.85, 0.8, 0.95);
        assertFigures(upper.get(0), 5, 15);
        assertFigures(upper.get(1), 0, 12.5);
        assertFigures(upper.get(2), 20, 20);
        assertThat(upper).allMatch(figures -> figures.valueAtRisk().error() == 0);
        assertFigures(figures(law, Method.AUTO, Tail.LOWER, 0.8).get(0), 0, -5);
        assertThat(law.probabilityCount()).isZero();
    }

    private static FittedCurve curve(AggregateDistribution law, Method method) {
        return Curves.fit(
                serving(law), callWithoutEnvelope(method), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADRATURE", "AUTO"})
    void aCurveIsFittedToTheLaw(Method method) {
        ClosedFormDistribution law = ClosedFormDistribution.lomax(2);
        FittedCurve curve = curve(law, method);
        assertThat(curve.method()).isEqualTo(ClosedFormDistribution.ID);
        assertThat(curve.evaluations()).isPositive().isEqualTo(law.evaluations());
        assertThat(curve.fit().meets(Accuracy.DEFAULT)).isTrue();
        for (double x = 1e-3; x < 1e8; x *= 1.7) {
            CdfResult read = curve.at(x, 0);
            assertThat(read.value().survival()).isCloseTo(1 / ((1 + x) * (1 + x)), within(read.error() + 1e-15));
        }
    }

    @Test
    void aCurveJumpsAtTheLawsAtoms() {
        FittedCurve curve = curve(ClosedFormDistribution.table(MASSES), Method.AUTO);
        assertThat(curve.fit().meets(Accuracy.DEFAULT)).isTrue();
        Map.of(-11.0, 0.0, -10.0, 0.1, -1e-9, 0.1, 0.0, 0.8, Math.nextDown(5.0), 0.8, 5.0, 0.9, 20.0, 1.0)
                .forEach((x, cdf) -> assertThat(curve.fit().at(x).cdf()).isCloseTo(cdf, within(1e-14)));
    }

    @ParameterizedTest
    @EnumSource(names = {"QUADRATURE", "AUTO"})
    void aSweepReadsEveryBatchFromTheLaw(Method method) {
        List<CdfResult> swept = new ArrayList<>();
        Sweep.run(
                serving(ClosedFormDistribution.lomax(2)),
                callWithoutEnvelope(method),
                () -> IntStream.range(0, 10_000).asDoubleStream(),
                swept::add);
        assertThat(swept).hasSize(10_000).allMatch(CdfResult::converged);
        assertThat(swept.stream().mapToLong(CdfResult::evaluations).sum()).isEqualTo(10_000);
        for (int x = 0; x < swept.size(); x += 99) {
            assertThat(swept.get(x).value().survival() * (1.0 + x) * (1.0 + x)).isCloseTo(1, within(1e-14));
        }
    }

    @Test
    void anotherMethodIsStillProbedAndOptionsAreStillChecked() {
        ClosedFormDistribution law = ClosedFormDistribution.lomax(2);
        MethodCall byQmc = call(Marginals.uniform(0, 1), Options.defaults().withMethod(Method.QMC));
        assertThat(DistributionSource.of(serving(law), byQmc)).isInstanceOf(ProbedDistribution.class);
        MethodCall named = callWithoutEnvelope(ClosedFormDistribution.ID);
        assertThatThrownBy(() -> DistributionSource.own(
                        serving(law), named.with(named.options().withLevels(3))))
                .isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void probingAnswersEveryQuestionAsTheClosedFormDoes(boolean hasAtoms) {
        AggregateDistribution exact = hasAtoms ? ClosedFormDistribution.table(MASSES) : ClosedFormDistribution.lomax(2);
        Marginal marginal = hasAtoms
                ? Marginals.mixture(
                        new double[] {0.1, 0.7, 0.1, 0.1},
                        IntStream.of(-10, 0, 5, 20)
                                .mapToObj(Marginals::constant)
                                .toList())
                : Marginals.lomax(2);
        AggregateDistribution probed = new ProbedDistribution(
                new MethodDispatcher(StandardMethods.newRegistry()), call(marginal, Options.defaults()));
        Tolerance tolerance = new Tolerance(1e-9, 0);
        // The retentions move both inward and outward, and past both ends of the support.
        for (double x : new double[] {5, 0, 30, 0.5, -10, -12, 20}) {
            assertAgree(probed.atomMass(x, tolerance), exact.atomMass(x, tolerance));
            for (boolean upper : new boolean[] {false, true}) {
                double tail = Math.max(probed.probability(x, tolerance).tail(upper), 1e-9);
                assertAgree(
                        probed.stopLoss(x, upper, tail, value -> 1e-8), exact.stopLoss(x, upper, tail, value -> 1e-8));
                assertAgree(
                        probed.stopLossBetween(x, x + 7, upper, tolerance),
                        exact.stopLossBetween(x, x + 7, upper, tolerance));
            }
        }
        for (double p : new double[] {0.05, 0.8, 0.9, 0.99}) {
            QuantileEstimate found = probed.quantile(TargetProbability.of(p), tolerance);
            QuantileEstimate truth = exact.quantile(TargetProbability.of(p), tolerance);
            assertAgree(
                    new ValueWithError(found.value(), found.error()), new ValueWithError(truth.value(), truth.error()));
        }
    }

    private static void assertAgree(ValueWithError probed, ValueWithError exact) {
        assertThat(probed.error()).isLessThanOrEqualTo(1e-8);
        // Within the atom tolerance, a density of 2 has a mass of some 1e-13.
        assertThat(probed.value()).isCloseTo(exact.value(), within(probed.error() + exact.error() + 2e-13));
    }

    @Test
    void aToleranceHasTheExactPartsOfAnAccuracy() {
        assertThat(Tolerance.of(Accuracy.absolute(1e100))).isEqualTo(new Tolerance(1e100, 0));
        assertThat(Tolerance.of(Accuracy.relative(Double.MIN_VALUE))).isEqualTo(new Tolerance(0, Double.MIN_VALUE));
        assertThat(Tolerance.of(Accuracy.either(1e100, 3e-17))).isEqualTo(new Tolerance(1e100, 3e-17));
        assertThat(Tolerance.of(Accuracy.either(1e-300, 1))).isEqualTo(new Tolerance(1e-300, 1));
    }
}
