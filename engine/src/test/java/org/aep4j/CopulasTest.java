package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class CopulasTest {
    @Nested
    class Independence extends CopulaContract {
        Independence() {
            super("independence", theta -> Copulas.independence());
        }
    }

    @Nested
    class Comonotone extends CopulaContract {
        Comonotone() {
            super("comonotone", theta -> Copulas.comonotone());
        }
    }

    @Nested
    class Clayton extends CopulaContract {
        Clayton() {
            super("clayton", Copulas::clayton);
        }
    }

    @Nested
    class Gumbel extends CopulaContract {
        Gumbel() {
            super("gumbel", Copulas::gumbel);
        }
    }

    @Nested
    class Frank extends CopulaContract {
        Frank() {
            super("frank", Copulas::frank);
        }
    }

    @Nested
    class Joe extends CopulaContract {
        Joe() {
            super("joe", Copulas::joe);
        }
    }

    @Nested
    class Amh extends CopulaContract {
        Amh() {
            super("amh", Copulas::amh);
        }
    }

    @Nested
    class Gaussian extends ConditionalContract {
        @Override
        List<Member> members(int dimension) {
            return DoubleStream.of(0.05, 0.5, 0.9)
                    .mapToObj(rho -> new Member("rho " + rho, Copulas.gaussian(rho), OneFactor.gaussian(rho)))
                    .toList();
        }
    }

    @Nested
    class StudentT extends ConditionalContract {
        @Override
        List<Member> members(int dimension) {
            return DoubleStream.of(1.5, 6)
                    .mapToObj(df -> new Member("df " + df, Copulas.t(0.4, df), OneFactor.student(0.4, df)))
                    .toList();
        }
    }

    @Test
    void tauGivesTheCopulaOfItsTheta() {
        Map<String, DoubleFunction<Copula>> byTheta = Map.of(
                "clayton",
                Copulas::clayton,
                "gumbel",
                Copulas::gumbel,
                "frank",
                Copulas::frank,
                "joe",
                Copulas::joe,
                "amh",
                Copulas::amh);
        Map<String, DoubleFunction<Copula>> byTau = Map.of(
                "clayton",
                Copulas::claytonWithTau,
                "gumbel",
                Copulas::gumbelWithTau,
                "frank",
                Copulas::frankWithTau,
                "joe",
                Copulas::joeWithTau,
                "amh",
                Copulas::amhWithTau);
        for (String line : ReferenceValue.lines("/copulas/tau.txt")) {
            String[] words = line.split(" ", -1);
            double expected =
                    byTheta.get(words[0]).apply(Double.parseDouble(words[1])).cdf(0.4, 0.41);
            assertThat(byTau.get(words[0]).apply(Double.parseDouble(words[2])).cdf(0.4, 0.41))
                    .as(line)
                    .isCloseTo(expected, within(1e-14));
        }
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
