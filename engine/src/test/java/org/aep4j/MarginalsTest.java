package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class MarginalsTest {
    @Nested
    class Lomax extends MarginalContract {
        Lomax() {
            super("lomax", p -> Marginals.lomax(p[0], p[1]));
        }
    }

    @Nested
    class Pareto1 extends MarginalContract {
        Pareto1() {
            super("pareto1", p -> Marginals.pareto1(p[0], p[1]));
        }
    }

    @Nested
    class Gpd extends MarginalContract {
        Gpd() {
            super("gpd", p -> Marginals.gpd(p[0], p[1], p[2]));
        }
    }

    @Nested
    class Exponential extends MarginalContract {
        Exponential() {
            super("exponential", p -> Marginals.exponential(p[0]));
        }
    }

    @Nested
    class Gamma extends MarginalContract {
        Gamma() {
            super("gamma", p -> Marginals.gamma(p[0], p[1]));
        }
    }

    @Nested
    class Lognormal extends MarginalContract {
        Lognormal() {
            super("lognormal", p -> Marginals.lognormal(p[0], p[1]));
        }
    }

    @Nested
    class LognormalWithMoments extends MarginalContract {
        LognormalWithMoments() {
            super("lognormalWithMoments", p -> Marginals.lognormalWithMoments(p[0], p[1]));
        }
    }

    @Nested
    class Weibull extends MarginalContract {
        Weibull() {
            super("weibull", p -> Marginals.weibull(p[0], p[1]));
        }
    }

    @Nested
    class Loglogistic extends MarginalContract {
        Loglogistic() {
            super("loglogistic", p -> Marginals.loglogistic(p[0], p[1]));
        }
    }

    @Nested
    class Burr extends MarginalContract {
        Burr() {
            super("burr", p -> Marginals.burr(p[0], p[1], p[2]));
        }
    }

    @Nested
    class Uniform extends MarginalContract {
        Uniform() {
            super("uniform", p -> Marginals.uniform(p[0], p[1]));
        }
    }

    @Nested
    class Beta extends MarginalContract {
        Beta() {
            super("beta", p -> Marginals.beta(p[0], p[1]));
        }
    }

    @Nested
    class Normal extends MarginalContract {
        Normal() {
            super("normal", p -> Marginals.normal(p[0], p[1]));
        }
    }

    @Nested
    class StudentT extends MarginalContract {
        StudentT() {
            super("t", p -> Marginals.t(p[0], p[1], p[2]));
        }
    }

    @Nested
    class Mixture extends MarginalContract {
        Mixture() {
            super(
                    "mixture",
                    p -> Marginals.mixture(
                            new double[] {p[0], (1 - p[0]) * 2 / 3, (1 - p[0]) / 3},
                            List.of(Marginals.constant(0), Marginals.exponential(p[1]), Marginals.lomax(2))));
        }
    }

    @Test
    void aConstantJumpsAtItsValue() {
        Marginal three = Marginals.constant(3);
        assertThat(three.cdf(Math.nextDown(3.0))).isZero();
        assertThat(three.cdf(3)).isOne();
    }

    @Test
    void aRateIsTheInverseOfAScale() {
        assertThat(Marginals.gammaWithRate(1, 4).survival(2)).isCloseTo(Math.exp(-8), within(1e-18));
    }

    @Test
    void refusesAMixtureWhoseWeightsAreWrong() {
        List<Marginal> two = List.of(Marginals.constant(0), Marginals.lomax(1));
        assertThatThrownBy(() -> Marginals.mixture(new double[] {0.5, 0.4}, two))
                .hasMessage("weights must add up to 1, but add up to 0.9");
        assertThatThrownBy(() -> Marginals.mixture(new double[] {1}, two)).hasMessageContaining("as many as");
    }
}
