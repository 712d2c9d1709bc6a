package org.aep4j.bench.portfolios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.aep4j.bench.checking.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The references of the random portfolios, against each other and against the cases of the reference files. */
class ExactLawsTest {
    private static void assertFigures(
            ExactLaw law, double level, double valueAtRisk, double shortfall, double accuracy) {
        Answers.Figures figures =
                new ExactAnswers(law).figures(level, true, false).get(0);
        assertThat(figures.valueAtRisk().value()).isCloseTo(valueAtRisk, within(accuracy * valueAtRisk));
        assertThat(figures.shortfall().value()).isCloseTo(shortfall, within(accuracy * shortfall));
    }

    @Test
    void theSeriesGivesPoisson1000Gamma() {
        Lattice claims = PanjerRecursion.of(List.of(PanjerRecursion.Cell.poisson(1000, new int[] {1}, 1)), 1e-16);
        assertFigures(ShapeMixture.ofClaims(claims, 2, 1), 0.999, 2245.036605661542, 2267.711541098479, 1e-10);
    }

    @Test
    void theRecursionGivesOneSectorCredit() {
        PanjerRecursion.Cell cell =
                PanjerRecursion.Cell.negativeBinomial(60, 2.3668639053254434, new int[] {1, 2}, 2.0 / 3, 1.0 / 3);
        assertFigures(
                new LatticeLaw(PanjerRecursion.of(List.of(cell), 1e-16), 1), 0.999, 343, 382.32832302120784, 1e-8);
    }

    @Test
    void theBetaPrimeLawGivesSurvivalClaytonLomax1000() {
        ExactLaw law =
                ShapeMixture.ofScales(new ShapeFamily.BetaPrimes(2.5), new double[] {1000}, new double[] {1}, 1e-16);
        assertFigures(law, 0.995, 4860.553794965866, 8298.20377263119, 1e-10);
    }

    /** With means 1 and 2, P[S > s] is 2·exp(−s/2) − exp(−s), and the first given S = s is an exponential cut at s. */
    @Test
    void twoExponentialsHaveTheirClosedForms() {
        ExactLaw law = ShapeMixture.ofScales(ShapeFamily.GAMMA, new double[] {1, 1}, new double[] {1, 2}, 1e-100);
        Reference far = new ExactAnswers(law).tail(400, true);
        assertThat(far.value()).isCloseTo(2 * Math.exp(-200), within(far.uncertainty()));
        assertThat(law.meansAt(3)[0]).isCloseTo(2 - 3 / Math.expm1(1.5), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inclusionAndExclusionAgreeWithTheFrailty(boolean survival) {
        List<CountGroup> groups = List.of(
                new CountGroup(new int[] {0, 2}, new double[] {0.99, 0.01}, 12, survival),
                new CountGroup(new int[] {0, 1, 5}, new double[] {0.7, 0.25, 0.05}, 1, survival));
        double[] differences = ArchimedeanTable.of("clayton", 1.5).table(groups);
        double[] mixture = MixtureTables.clayton(groups, 1.5);
        for (int cell = 0; cell < mixture.length; cell++) {
            assertThat(differences[cell])
                    .isCloseTo(mixture[cell], within(ExactLaw.ROUNDING * mixture[cell] + JointCounts.OMITTED_MASS));
        }
    }

    /**
     * Two normals with the correlation ρ are both above their medians with the probability 1/4 + asin(ρ)/2π, as are two
     * t's.
     */
    @ParameterizedTest
    @ValueSource(doubles = {4, Double.POSITIVE_INFINITY})
    void theFactorsGiveTheOrthantProbabilityAndKeepTheMarginals(double df) {
        StudentLaw law = new StudentLaw(df);
        CountGroup coin = new CountGroup(new int[] {0, 1}, new double[] {0.5, 0.5}, 1, false);
        CountGroup loans = new CountGroup(new int[] {0, 1}, new double[] {0.999, 0.001}, 5, false);
        double[][] loadings = {{0.8}, {-0.5}};
        assertThat(MixtureTables.elliptical(List.of(coin, coin), law, loadings)[3])
                .isCloseTo(0.25 + Math.asin(-0.4) / (2 * Math.PI), within(1e-14));
        List<CountGroup> groups = List.of(coin, loans);
        Lattice lattice = JointCounts.lattice(groups, MixtureTables.elliptical(groups, law, loadings));
        assertThat(Lattice.sum(lattice.parts[1], 0, true)).isCloseTo(0.005, within(1e-15));
    }
}
