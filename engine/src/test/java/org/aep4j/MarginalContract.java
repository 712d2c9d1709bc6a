package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.kernel.VectorSupport;
import org.junit.jupiter.api.Test;

/** What every marginal family must do. A family inherits it by naming its data file and its factory. */
abstract class MarginalContract {
    private final List<ReferenceValue> values;
    private final Function<double[], Marginal> factory;

    MarginalContract(String family, Function<double[], Marginal> factory) {
        this.values = ReferenceValue.read("/marginals/" + family + ".txt");
        this.factory = factory;
    }

    private List<Marginal> members() {
        return values.stream().map(value -> factory.apply(value.parameters)).toList();
    }

    @Test
    void matchesHighPrecisionValuesInBothTails() {
        List<String> wrong = new ArrayList<>();
        for (ReferenceValue value : values) {
            Marginal marginal = factory.apply(value.parameters);
            double x = value.arguments[0];
            if (!value.agreesWith(marginal.cdf(x), marginal.survival(x))) {
                wrong.add(value + " gave " + marginal.cdf(x) + " " + marginal.survival(x) + "\n");
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void isZeroBelowItsSupportAndOneAbove() {
        for (Marginal marginal : members()) {
            assertThat(marginal.cdf(Math.nextDown(marginal.lowerEnd()))).isZero();
            assertThat(marginal.cdf(Double.NEGATIVE_INFINITY)).isZero();
            assertThat(marginal.cdf(marginal.upperEnd())).isOne();
            assertThat(marginal.survival(marginal.upperEnd())).isZero();
        }
    }

    @Test
    void risesOverTheWholeRangeOfDoubles() {
        for (Marginal marginal : members()) {
            double previous = 0;
            for (int step = -300; step <= 300; step += 3) {
                double x = Math.signum(step) * Math.pow(10, 2.02 * Math.abs(step) - 300);
                assertThat(marginal.cdf(x)).as("at %s", x).isBetween(previous * (1 - 1e-13), 1.0);
                assertThat(marginal.cdf(x) + marginal.survival(x)).isCloseTo(1, within(2e-16));
                previous = marginal.cdf(x);
            }
        }
    }

    @Test
    void givesTheSameBitsOverAVectorTileAsOneAtATime() {
        SplittableRandom random = new SplittableRandom(1);
        TileMath math = new TileMath(VectorSupport.get().kernels(), 21);
        for (Marginal marginal : members()) {
            double origin = Math.max(marginal.lowerEnd(), -1);
            double[] tile = math.newArray();
            for (int i = 0; i < 21; i++) {
                tile[i] = random.nextInt(1, 1 << 20) / 65536.0;
            }
            double[] offsets = tile.clone();
            TileMarginal.of(marginal).cdf(math, origin, tile, 21);
            for (int i = 0; i < 21; i++) {
                assertThat(FoldedProbability.probability(tile[i])).isEqualTo(marginal.cdf(origin + offsets[i]));
            }
        }
    }

    @Test
    void itsQuantileIsTheLeastValueThatReachesTheLevelInBothTails() {
        TileMath math = TileMath.scalar(1);
        for (Marginal marginal : members()) {
            for (double tail : new double[] {1e-30, 1e-12, 1e-3, 0.1, 0.37, 0.5}) {
                for (boolean upper : new boolean[] {false, true}) {
                    double[] x = math.newArray();
                    x[0] = upper ? -tail : tail;
                    TileMarginal.of(marginal).quantile(math, x, 1);
                    assertThat(x[0]).isBetween(-Horizons.FARTHEST, Horizons.FARTHEST);
                    // A quantile is cut short only where the level truly lies further out.
                    double nudge = 1e-12 * Math.abs(x[0]) + 1e-290 + (marginal.lowerEnd() < 0 ? 1e-14 : 0);
                    double above = x[0] == Horizons.FARTHEST ? Double.POSITIVE_INFINITY : x[0] + nudge;
                    double below = x[0] == -Horizons.FARTHEST ? Double.NEGATIVE_INFINITY : x[0] - nudge;
                    double outer = upper ? marginal.survival(above) : marginal.cdf(below);
                    double inner = upper ? marginal.survival(below) : marginal.cdf(above);
                    assertThat(tail)
                            .as("%s, upper %s", x[0], upper)
                            .isBetween(outer * (1 - 1e-12), inner * (1 + 1e-12));
                }
            }
        }
    }

    @Test
    void refusesParametersAndArgumentsThatAreNotNumbers() {
        double[] valid = values.get(0).parameters;
        for (int i = 0; i < valid.length; i++) {
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
                double[] parameters = valid.clone();
                parameters[i] = bad;
                assertThatThrownBy(() -> factory.apply(parameters))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining("must be");
            }
        }
        assertThatThrownBy(() -> factory.apply(valid).cdf(Double.NaN)).isInstanceOf(InvalidInputException.class);
    }
}
