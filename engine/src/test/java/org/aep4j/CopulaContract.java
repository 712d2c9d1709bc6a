package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentIntegrals;
import org.aep4j.internal.model.copula.TileCopula;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every {@link CopulaFamily} must do. */
abstract class CopulaContract {
    private static final String FAMILIES = "org.aep4j.CopulaFamily#all";

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void matchesHighPrecisionValuesInBothTails(CopulaFamily family) {
        List<String> wrong = new ArrayList<>();
        for (ReferenceValue value : family.values()) {
            TileCopula copula = TileCopula.of(family.withTheta(value.parameters[0]));
            double folded = copula.foldedCdf(value.arguments);
            if (!value.agreesWithCopula(
                    folded, copula.kernel(new boolean[] {true, true}, 1e-20).hasAbsoluteRounding())) {
                wrong.add(value + " gave " + folded + "\n");
            }
        }
        assertThat(wrong).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void isGroundedAndHasUniformMargins(CopulaFamily family) {
        for (Copula copula : family.membersAndTheirSurvivalCopulas(2)) {
            for (double u : new double[] {0, 1e-3, 0.4, 0.9, 1}) {
                assertThat(copula.cdf(0, u)).isZero();
                assertThat(copula.cdf(u, 1)).isCloseTo(u, within(1e-15));
                assertThat(copula.cdf(u)).isCloseTo(u, within(1e-15));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void givesNoRectangleNegativeMass(CopulaFamily family) {
        SplittableRandom random = new SplittableRandom(2);
        for (Copula copula : family.membersAndTheirSurvivalCopulas(2)) {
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

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void aTypicalMemberRunsThroughAepAsItsOwnCdfDoes(CopulaFamily family) {
        assertAepAgreesWithOwnCdf(List.of(family.withTheta(family.typicalTheta())));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource(FAMILIES)
    void everyMemberRunsThroughAepAsItsOwnCdfDoes(CopulaFamily family) {
        assertAepAgreesWithOwnCdf(family.membersAndTheirSurvivalCopulas(2));
    }

    private static void assertAepAgreesWithOwnCdf(List<Copula> copulas) {
        Options options = Options.defaults().withLevels(6);
        Marginal first = Marginals.lomax(1.5);
        Marginal second = Marginals.uniform(1, 4);
        try (Engine engine = Engine.create()) {
            for (Copula copula : copulas) {
                Model pointwise = Model.sum(x -> copula.cdf(first.cdf(x[0]), second.cdf(x[1])), 0, 1);
                assertThat(engine.cdf(Model.sum(copula, first, second), 4.7, options)
                                .cdf())
                        .isCloseTo(engine.cdf(pointwise, 4.7, options).cdf(), within(1e-13));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void aTypicalMembersConditionalsAndSamplesGiveItsOwnCdf(CopulaFamily family) {
        Copula typical = family.withTheta(family.typicalTheta());
        assertConditionalsAndSamplesGiveOwnCdf(List.of(typical, Copulas.survival(typical)));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource(FAMILIES)
    void everyMembersConditionalsAndSamplesGiveItsOwnCdf(CopulaFamily family) {
        assertConditionalsAndSamplesGiveOwnCdf(family.membersAndTheirSurvivalCopulas(2));
    }

    private static void assertConditionalsAndSamplesGiveOwnCdf(List<Copula> copulas) {
        Marginal uniform = Marginals.uniform(0, 1);
        Aggregate box = Aggregate.expression("max(x1 / 0.3, x2 / 0.8)", 2);
        try (Engine engine = Engine.create()) {
            for (Copula copula : copulas) {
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

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void everyMethodAgreesOnASumOfThreeRisks(CopulaFamily family) {
        Model model = Model.sum(
                family.withTheta(family.typicalTheta()),
                Marginals.lomax(1.5),
                Marginals.lomax(2),
                Marginals.exponential(1));
        try (Engine engine = Engine.create()) {
            Estimate reference = engine.cdf(
                    model, 4, Options.defaults().withMethod(Method.QUADRATURE).withAccuracy(Accuracy.absolute(1e-8)));
            assertThat(reference.converged()).isTrue();
            for (Method method :
                    List.of(Method.AUTO, Method.AEP, Method.GAEP_GRADIENT, Method.ADAPTIVE, Method.QMC, Method.MC)) {
                Estimate estimate = engine.cdf(
                        model, 4, Options.defaults().withMethod(method).withAccuracy(Accuracy.absolute(5e-3)));
                boolean sampled = method == Method.QMC || method == Method.MC;
                assertThat(estimate.converged()).as(estimate.toString()).isTrue();
                assertThat(estimate.cdf())
                        .as(method.id())
                        .isCloseTo(reference.cdf(), within((sampled ? 2 : 1) * estimate.error() + reference.error()));
            }
            Bounds bounds = engine.bounds(model, 4, Accuracy.absolute(2e-2));
            assertThat(bounds.converged()).isTrue();
            assertThat(reference.cdf())
                    .isBetween(bounds.lower() - reference.error(), bounds.upper() + reference.error());
        }
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void givenItsLatentVariableTheCoordinatesAreIndependent(CopulaFamily family) {
        double[] corner = {0.3, 0.85, 0.6};
        for (Copula copula : family.membersAndTheirSurvivalCopulas(corner.length)) {
            if (LatentIntegrals.isTaken(copula, corner.length)) {
                ConditionalLaw law = LatentIntegrals.law(copula, corner.length);
                assertThat(LatentIntegrals.cdfAndComplement(law, 1e-5, corner)
                                .get(0)
                                .value())
                        .isCloseTo(copula.cdf(corner), within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void tauGivesTheCopulaOfItsTheta(CopulaFamily family) {
        for (CopulaFamily.KendallsTau row : family.taus()) {
            assertThat(family.withTau(row.tau()).cdf(0.4, 0.41))
                    .as(row.toString())
                    .isCloseTo(family.withTheta(row.theta()).cdf(0.4, 0.41), within(1e-14));
        }
    }

    @ParameterizedTest
    @MethodSource(FAMILIES)
    void refusesArgumentsThatAreNotProbabilities(CopulaFamily family) {
        for (double bad : new double[] {-0.1, 1.1, Double.NaN}) {
            assertThatThrownBy(() -> family.withTheta(family.typicalTheta()).cdf(0.5, bad))
                    .hasMessageStartingWith("u.2 must be from 0 to 1");
        }
    }
}
