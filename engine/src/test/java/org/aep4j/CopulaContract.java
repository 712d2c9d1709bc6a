package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.aep4j.internal.model.copula.TileCopula;
import org.junit.jupiter.api.Test;

/** What every copula family must do. A family inherits it by naming its data file and its factory. */
abstract class CopulaContract extends ConditionalContract {
    private final List<ReferenceValue> values;
    private final DoubleFunction<Copula> factory;

    CopulaContract(String family, DoubleFunction<Copula> factory) {
        this.values = ReferenceValue.read("/copulas/" + family + ".txt");
        this.factory = factory;
    }

    private List<Copula> members() {
        return values.stream()
                .map(value -> value.parameters[0])
                .distinct()
                .map(factory::apply)
                .toList();
    }

    /** A negative parameter is halved until it is valid. The cdf is the one that is checked against the data file. */
    @Override
    List<Member> members(int dimension) {
        List<Member> members = new ArrayList<>();
        for (double given : values.stream()
                .mapToDouble(value -> value.parameters[0])
                .distinct()
                .toArray()) {
            double theta = given;
            while (!isValid(factory.apply(theta), dimension)) {
                theta /= 2;
            }
            members.add(new Member("theta " + theta, factory.apply(theta), factory.apply(theta)));
        }
        return members;
    }

    private static boolean isValid(Copula copula, int dimension) {
        return catchThrowable(() -> TileCopula.of(copula).checkDimension(dimension)) == null;
    }

    private List<Copula> membersAndTheirSurvivalCopulas() {
        List<Copula> copulas = new ArrayList<>(members());
        members().forEach(copula -> copulas.add(Copulas.survival(copula)));
        return copulas;
    }

    @Test
    void matchesHighPrecisionValuesInBothTails() {
        List<String> wrong = new ArrayList<>();
        for (ReferenceValue value : values) {
            TileCopula copula = TileCopula.of(factory.apply(value.parameters[0]));
            double folded = copula.foldedCdf(value.arguments);
            if (!value.agreesWithCopula(
                    folded, copula.kernel(new boolean[] {true, true}, 1e-20).hasAbsoluteRounding())) {
                wrong.add(value + " gave " + folded + "\n");
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void isGroundedAndHasUniformMargins() {
        for (Copula copula : membersAndTheirSurvivalCopulas()) {
            for (double u : new double[] {0, 1e-3, 0.4, 0.9, 1}) {
                assertThat(copula.cdf(0, u)).isZero();
                assertThat(copula.cdf(u, 1)).isCloseTo(u, within(1e-15));
                assertThat(copula.cdf(u)).isCloseTo(u, within(1e-15));
            }
        }
    }

    @Test
    void givesNoRectangleNegativeMass() {
        SplittableRandom random = new SplittableRandom(2);
        for (Copula copula : membersAndTheirSurvivalCopulas()) {
            for (int i = 0; i < 100; i++) {
                double[] u = random.doubles(2).sorted().toArray();
                double[] v = random.doubles(2).sorted().toArray();
                double mass = copula.cdf(u[1], v[1])
                        - copula.cdf(u[0], v[1])
                        - copula.cdf(u[1], v[0])
                        + copula.cdf(u[0], v[0]);
                assertThat(mass).isBetween(-4e-15, 1.0);
            }
        }
    }

    @Test
    void runsThroughAepAsItsOwnCdfDoes() {
        Options options = Options.defaults().withLevels(6);
        Marginal first = Marginals.lomax(1.5);
        Marginal second = Marginals.uniform(1, 4);
        try (Engine engine = Engine.create()) {
            for (Copula copula : membersAndTheirSurvivalCopulas()) {
                Model pointwise = Model.sum(x -> copula.cdf(first.cdf(x[0]), second.cdf(x[1])), 0, 1);
                assertThat(engine.cdf(Model.sum(copula, first, second), 4.7, options)
                                .cdf())
                        .isCloseTo(engine.cdf(pointwise, 4.7, options).cdf(), within(1e-13));
            }
        }
    }

    @Test
    void itsConditionalDistributionsAndItsSamplesGiveItsOwnCdf() {
        Marginal uniform = Marginals.uniform(0, 1);
        Aggregate box = Aggregate.expression("max(x1 / 0.3, x2 / 0.8)", 2);
        try (Engine engine = Engine.create()) {
            for (Copula copula : membersAndTheirSurvivalCopulas()) {
                for (Method method : List.of(Method.QUADRATURE, Method.QMC, Method.MC)) {
                    boolean exact = method == Method.QUADRATURE;
                    Estimate estimate = engine.cdf(
                            Model.of(box, copula, uniform, uniform),
                            1,
                            Options.defaults()
                                    .withMethod(method)
                                    .withAccuracy(Accuracy.absolute(exact ? 1e-11 : 5e-3)));
                    assertThat(estimate.converged()).as(estimate.toString()).isTrue();
                    // Twice a 99% half-width is five standard errors.
                    assertThat(estimate.cdf())
                            .as(method.id())
                            .isCloseTo(copula.cdf(0.3, 0.8), within((exact ? 1 : 2) * estimate.error() + 1e-15));
                }
            }
        }
    }

    @Test
    void refusesArgumentsThatAreNotProbabilities() {
        for (double bad : new double[] {-0.1, 1.1, Double.NaN}) {
            assertThatThrownBy(() -> members().get(0).cdf(0.5, bad)).hasMessageStartingWith("u.2 must be from 0 to 1");
        }
    }
}
