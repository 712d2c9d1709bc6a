package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.aep4j.internal.model.marginal.AtomSearch;
import org.aep4j.internal.model.marginal.AtomSet;
import org.aep4j.internal.model.marginal.Finiteness;
import org.aep4j.internal.model.marginal.Moments;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.ValueWithError;
import org.junit.jupiter.api.Test;

/** The fallbacks for a marginal of the user's own, which has only the methods of {@link Marginal}. */
class UserMarginalTest {
    /** A standard exponential whose other methods have the names of the engine's, with other types and meanings. */
    private static final class WithOwnMethods implements Marginal {
        @Override
        public double cdf(double x) {
            return -Math.expm1(-x);
        }

        @Override
        public double survival(double x) {
            return Math.exp(-x);
        }

        @Override
        public double lowerEnd() {
            return 0;
        }

        String mean() {
            return "one";
        }

        int quantile(double percent) {
            return (int) percent;
        }

        static List<String> moments() {
            return List.of("variance");
        }

        boolean density(double x) {
            return x > 0;
        }
    }

    /** A marginal from 0 whose survival is 1 − cdf, and so loses its far tail. */
    private static TileMarginal fromCdf(DoubleUnaryOperator cdf) {
        return TileMarginal.of(new Marginal() {
            @Override
            public double cdf(double x) {
                return cdf.applyAsDouble(x);
            }

            @Override
            public double survival(double x) {
                return 1 - cdf(x);
            }

            @Override
            public double lowerEnd() {
                return 0;
            }
        });
    }

    /** A built-in marginal behind the user's three methods. */
    private static TileMarginal asUsers(Marginal marginal) {
        return TileMarginal.of(new Marginal() {
            @Override
            public double cdf(double x) {
                return marginal.cdf(x);
            }

            @Override
            public double survival(double x) {
                return marginal.survival(x);
            }

            @Override
            public double lowerEnd() {
                return marginal.lowerEnd();
            }
        });
    }

    @Test
    void theDensitysErrorHoldsBesideASingularity() {
        TileMarginal weibull = asUsers(Marginals.weibull(0.7, 1));
        // The singular end of its second component lies inside its support.
        TileMarginal mixed = asUsers(
                Marginals.mixture(new double[] {0.5, 0.5}, List.of(Marginals.constant(-3), Marginals.weibull(0.7, 1))));
        for (double x : new double[] {1e-40, 1e-20, 1e-14, 1e-9, 1e-3}) {
            double exact = 0.7 * Math.pow(x, -0.3) * Math.exp(-Math.pow(x, 0.7));
            assertThat(weibull.density(x).value())
                    .isCloseTo(exact, within(weibull.density(x).error()));
            assertThat(mixed.density(x).value())
                    .isCloseTo(exact / 2, within(mixed.density(x).error()));
        }
        assertHolds(weibull.density(1e-3), 0.7 * Math.pow(1e-3, -0.3) * Math.exp(-Math.pow(1e-3, 0.7)), 1e-6);
    }

    @Test
    void aRareTailWithoutAMeanIsSeenAtTheHorizon() {
        for (double weight : new double[] {1e-13, 5e-15, 1e-30}) {
            TileMarginal marginal = asUsers(Marginals.mixture(
                    new double[] {1 - weight, weight}, List.of(Marginals.exponential(1), Marginals.lomax(0.5))));
            assertThat(marginal.moments().mean().error()).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }

    private static void assertHolds(ValueWithError result, double exact, double largestError) {
        assertThat(result.value()).isCloseTo(exact, within(result.error()));
        assertThat(result.error()).isLessThan(largestError);
    }

    @Test
    void itsOwnMethodsMayHaveAnyName() {
        WithOwnMethods own = new WithOwnMethods();
        assertThat(List.<Object>of(own.mean(), own.quantile(99), own.density(1), WithOwnMethods.moments()))
                .containsExactly("one", 99, true, List.of("variance"));
        TileMarginal marginal = TileMarginal.of(own);
        assertHolds(marginal.moments().mean(), 1, 1e-12);
        assertHolds(marginal.moments().variance(), 1, 1e-11);
        assertHolds(marginal.density(2), Math.exp(-2), 1e-8);
        assertThat(Marginal.class.getMethods())
                .extracting(java.lang.reflect.Method::getName)
                .containsExactlyInAnyOrder("cdf", "survival", "lowerEnd", "upperEnd");
    }

    @Test
    void itsOwnMethodsDoNotDisturbAModel() {
        Model model = Model.sum(Copulas.independence(), new WithOwnMethods(), new WithOwnMethods());
        try (Engine engine = Engine.create()) {
            assertThat(engine.cdf(model, 3).survival()).isCloseTo(4 * Math.exp(-3), within(1e-6));
        }
    }

    @Test
    void hasAnAbsoluteErrorAndMayHaveUnknownAtomsAndMoments() {
        Marginal own = new WithOwnMethods();
        TileMarginal mixed =
                TileMarginal.of(Marginals.mixture(new double[] {1e-320, 1}, List.of(own, Marginals.lomax(2))));
        for (TileMarginal marginal : List.of(TileMarginal.of(own), mixed)) {
            assertThat(marginal.hasAbsoluteCdfError()).isTrue();
            assertThat(marginal.mayHaveUnknownAtoms()).isTrue();
            assertThat(marginal.momentFiniteness(1, true)).isEqualTo(Finiteness.UNKNOWN);
            assertThat(marginal.momentFiniteness(1, false)).isEqualTo(Finiteness.FINITE);
        }
        assertThat(mixed.momentFiniteness(2, true)).isEqualTo(Finiteness.INFINITE);
    }

    @Test
    void statesTheTailThatOneMinusTheCdfLoses() {
        for (double shape : new double[] {1.2, 2, 3, 10}) {
            TileMarginal lomax = fromCdf(x -> 1 - Math.pow(1 + x, -shape));
            double lost = Math.pow(1e-16, 1 - 1 / shape) / (shape - 1);
            for (double x : new double[] {0, 3, 1e4, 1e30}) {
                assertHolds(lomax.moments().stopLoss(x, true), Math.pow(1 + x, 1 - shape) / (shape - 1), 1000 * lost);
                assertHolds(lomax.density(x), shape * Math.pow(1 + x, -shape - 1), 1e-7);
            }
        }
    }

    @Test
    void aMomentThatMayDivergeHasAnInfiniteError() {
        Moments withoutMean = fromCdf(x -> x / (1 + x)).moments();
        assertThat(withoutMean.mean().error()).isInfinite();
        assertHolds(withoutMean.limitedExpectedValue(1000), Math.log(1001), 1e-11);
        assertThat(fromCdf(x -> 1 - Math.pow(1 + x, -2)).moments().variance().error())
                .isInfinite();
    }

    @Test
    void itsUndeclaredAtomsAreFoundAndIntegrated() {
        TileMarginal die = fromCdf(x -> Math.min(Math.floor(x), 6) / 6);
        AtomSet found = AtomSearch.find(die, 1, Double.POSITIVE_INFINITY, 1e-9);
        assertThat(found.between(0, 10).toArray()).containsExactly(2, 3, 4, 5, 6);
        assertThat(found.massAt(4)).isCloseTo(1.0 / 6, within(1e-15));
        assertHolds(die.moments().mean(), 3.5, 1e-12);
        assertHolds(die.moments().variance(), 35.0 / 12, 1e-11);
        assertHolds(die.density(2), 0, 1e-9);
    }

    @Test
    void tooManyUndeclaredAtomsRaiseTheError() {
        assertHolds(fromCdf(x -> Math.min(Math.floor(x), 1e5) / 1e5).moments().mean(), 50000.5, 5);
    }
}
