package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class CopulasTest {
    @Nested
    class EveryFamily extends CopulaContract {}

    @Nested
    class EveryFamilysConditionals extends ConditionalContract {}

    /** EllipticalTest has the data of gaussian and t, and the contracts test each member's survival copula. */
    @Test
    void everyFactoryHasDataForTheContracts() {
        Set<String> covered = new HashSet<>(Set.of("gaussian", "t", "survival", "reflect", "empirical"));
        covered.addAll(Set.of(
                "drivingFrequency",
                "gaussianWithTau",
                "gaussianWithSpearman",
                "gaussianWithLoadings",
                "tWithTau",
                "tWithLoadings"));
        for (CopulaFamily family : CopulaFamily.all()) {
            covered.add(family.name());
            if (!family.taus().isEmpty()) {
                covered.add(family.name() + CopulaFamily.WITH_TAU);
            }
        }
        assertThat(Arrays.stream(Copulas.class.getDeclaredMethods())
                        .filter(factory -> Modifier.isPublic(factory.getModifiers()))
                        .map(factory -> factory.getName()))
                .as("the factories, against the data that contract_values.py writes to resources/copulas")
                .hasSameElementsAs(covered);
    }

    @Test
    void theSurvivalCopulaIsTheLawOfOneMinusU() {
        Copula clayton = Copulas.clayton(2);
        assertThat(Copulas.survival(clayton).cdf(0.3, 0.6))
                .isCloseTo(0.3 + 0.6 - 1 + clayton.cdf(0.7, 0.4), within(1e-15));
        assertThat(Copulas.survival(Copulas.survival(clayton)).cdf(0.3, 0.6)).isEqualTo(clayton.cdf(0.3, 0.6));
    }

    @Test
    void aNegativeThetaIsValidUpToTheLimitOfItsDimension() {
        Marginal unit = Marginals.uniform(0, 1);
        Map<DoubleFunction<Copula>, Double> limitsInThree =
                Map.of(Copulas::clayton, -0.5, Copulas::frank, -Math.log(2), Copulas::amh, Math.sqrt(3) - 2);
        limitsInThree.forEach((family, limit) -> {
            assertThat(Model.sum(family.apply(limit), unit, unit, unit).dimension())
                    .isEqualTo(3);
            assertThatThrownBy(() -> Model.sum(family.apply(limit - 1e-9), unit, unit, unit))
                    .hasMessageStartingWith("copula.theta must be from -0.")
                    .hasMessageContaining("with 3 marginals");
        });
    }

    @Test
    void refusesParametersOutOfRange() {
        assertThatThrownBy(() -> Copulas.gumbel(0.9))
                .hasMessage("theta must be from 1 to 1e100 for gumbel, but is 0.9");
        assertThatThrownBy(() -> Copulas.clayton(Double.NaN)).hasMessageEndingWith("but is not a number");
        assertThatThrownBy(() -> Copulas.amhWithTau(0.4)).hasMessageContaining("at most 0.333333333333333");
        assertThatThrownBy(() -> Copulas.frankWithTau(1)).hasMessageContaining("below 1");
    }
}
