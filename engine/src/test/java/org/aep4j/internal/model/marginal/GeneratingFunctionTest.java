package org.aep4j.internal.model.marginal;

import static org.aep4j.Marginals.affine;
import static org.aep4j.Marginals.bernoulli;
import static org.aep4j.Marginals.binomial;
import static org.aep4j.Marginals.compound;
import static org.aep4j.Marginals.constant;
import static org.aep4j.Marginals.discrete;
import static org.aep4j.Marginals.exponential;
import static org.aep4j.Marginals.mixture;
import static org.aep4j.Marginals.negativeBinomial;
import static org.aep4j.Marginals.poisson;
import static org.aep4j.Marginals.poissonInverseGaussian;
import static org.aep4j.Marginals.truncated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The generating functions, against sums over the masses that the counts give for themselves. */
class GeneratingFunctionTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    static Stream<Marginal> counts() {
        return Stream.of(
                poisson(1e-3),
                poisson(40),
                negativeBinomial(5, 12),
                negativeBinomial(300, 301),
                poissonInverseGaussian(5, 9),
                bernoulli(0.002),
                binomial(7, 0.4),
                binomial(90, 0.99),
                binomial(1e9, 1e-8),
                constant(0),
                constant(37),
                discrete(new double[] {0, 1, 5, 40}, new double[] {4, 3, 2, 1}),
                truncated(poisson(2), 0, INF),
                affine(poisson(200), 3, 2),
                mixture(new double[] {0.3, 0.6, 0.1}, List.of(constant(0), poisson(6), negativeBinomial(2, 3))));
    }

    private static CountGeneratingFunction of(Marginal count) {
        return Frequencies.generatingFunction(TileMarginal.of(count));
    }

    @ParameterizedTest
    @MethodSource("counts")
    void agreesWithTheSumOverMasses(Marginal marginal) {
        TileMarginal count = TileMarginal.of(marginal);
        CountGeneratingFunction function = of(marginal);
        double[] values = count.atoms().toArray();
        Random random = new Random(1);
        for (double t : new double[] {-0.7, -1e-3, -1e-13, 0, 1e-13, 0.1}) {
            double total = 0;
            double rise = 0;
            double mean = 0;
            for (double k : values) {
                total += count.massAt(k) * Math.exp(t * k);
                rise += count.massAt(k) * Math.expm1(t * k);
                mean += count.massAt(k) * Math.exp(t * k) * k;
            }
            double cumulant = rise > -0.5 ? Math.log1p(rise) : Math.log(total);
            assertThat(function.cumulant(t)).isCloseTo(cumulant, within(1e-13 * Math.abs(cumulant)));
            assertThat(function.tiltedMean(t)).isCloseTo(mean / total, within(1e-13 * mean / total));
            for (int trial = 0; trial < 8; trial++) {
                double modulus = trial == 0 ? 0 : trial < 3 ? 1 : 1 - Math.pow(random.nextDouble(), 6);
                double angle = trial == 1 ? 3.1 : 3.14 * Math.pow(2 * random.nextDouble() - 1, 3);
                double[] re = {modulus * Math.cos(angle)};
                double[] im = {modulus * Math.sin(angle)};
                double[] slopeRe = new double[1];
                double[] slopeIm = new double[1];
                double[] expected = new double[4];
                for (double k : values) {
                    double mass = count.massAt(k) * Math.exp(t * k) / total;
                    expected[0] += mass * Math.pow(modulus, k) * Math.cos(k * angle);
                    expected[1] += mass * Math.pow(modulus, k) * Math.sin(k * angle);
                    double slope = k == 0 ? 0 : k * mass * Math.pow(modulus, k - 1);
                    expected[2] += slope * Math.cos((k - 1) * angle);
                    expected[3] += slope * Math.sin((k - 1) * angle);
                }
                function.tilted(t, re, im, slopeRe, slopeIm, 1);
                double allowed = 2e-15 * (4 + mean / total);
                assertThat(re[0]).isCloseTo(expected[0], within(allowed));
                assertThat(im[0]).isCloseTo(expected[1], within(allowed));
                assertThat(slopeRe[0]).isCloseTo(expected[2], within(allowed * mean / total));
                assertThat(slopeIm[0]).isCloseTo(expected[3], within(allowed * mean / total));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("counts")
    void takesAnyTilt(Marginal marginal) {
        TileMarginal count = TileMarginal.of(marginal);
        CountGeneratingFunction function = of(marginal);
        assertThat(Math.exp(function.cumulant(-INF))).isCloseTo(count.massAt(0), within(1e-13 * count.massAt(0)));
        for (double t : new double[] {-INF, -1e300, -1e4, -800}) {
            assertThat(function.tiltedMean(t)).isCloseTo(count.lowerEnd(), within(1e-12));
        }
        for (double t : new double[] {800, 1e300, INF}) {
            assertThat(function.cumulant(t)).isGreaterThanOrEqualTo(0);
            assertThat(function.tiltedMean(t)).isGreaterThanOrEqualTo(function.mean());
        }
    }

    @Test
    void doesNotUnderflowAtAMillionClaims() {
        CountGeneratingFunction function = of(poisson(1e6));
        assertThat(function.cumulant(-INF)).isEqualTo(-1e6);
        double[] re = {0};
        function.tilted(-Math.log(1e6), re, new double[1], null, null, 1);
        assertThat(re[0]).isCloseTo(Math.exp(-1), withinPercentage(1e-12));
        assertThat(of(negativeBinomial(5, 10)).cumulant(Math.log(2) + 1e-9)).isEqualTo(INF);
    }

    /** A binomial thinning of a Poisson count is a Poisson count. */
    @Test
    void composesCompoundCounts() {
        CountGeneratingFunction thinned = of(compound(poisson(30), bernoulli(0.1)));
        double[][] one = {{0.6}, {0.3}, {0}, {0}};
        double[][] other = {{0.6}, {0.3}, {0}, {0}};
        thinned.tilted(0.4, one[0], one[1], one[2], one[3], 1);
        of(poisson(3)).tilted(0.4, other[0], other[1], other[2], other[3], 1);
        for (int part = 0; part < 4; part++) {
            assertThat(one[part][0]).isCloseTo(other[part][0], within(1e-14));
        }
        assertThat(thinned.cumulant(0.4)).isCloseTo(3 * Math.expm1(0.4), within(1e-14));
    }

    @Test
    void refusesWhatIsNoCount() {
        assertThatThrownBy(() -> compound(exponential(1), constant(1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("frequency must be a distribution on 0, 1, 2, ..., but it has a continuous part");
        assertThatThrownBy(() -> compound(affine(poisson(1), 0, 0.5), constant(1)))
                .hasMessageContaining("it takes the value 0.5");
        assertThatThrownBy(() -> compound(affine(poisson(1), -1, 1), constant(1)))
                .hasMessageContaining("its values go down to -1");
        assertThatThrownBy(() -> compound(poisson(2e6), constant(1)))
                .hasMessageContaining("must have a mean of at most 1e6, but has 2000000");
    }
}
