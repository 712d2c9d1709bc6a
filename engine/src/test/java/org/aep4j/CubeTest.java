package org.aep4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The list of cubes that {@link Engine#cubes} gives. */
class CubeTest {
    @AutoClose
    private static final Engine ENGINE = Engine.create();

    private static final List<Marginal> RISKS = List.of(Marginals.pareto1(2, 1), Marginals.exponential(0.5));

    @ParameterizedTest
    @ValueSource(strings = {"x1 + x2", "x1 * (1 + x2)"})
    void theSignedMassesAddUpToTheLevelsValue(String function) {
        Model model = Model.of(Aggregate.expression(function, 2), Copulas.independence(), RISKS);
        List<Cube> cubes = ENGINE.cubes(model, 5, 4);
        double total = cubes.stream()
                .mapToDouble(cube -> cube.sign() * mass(cube, 0) * mass(cube, 1))
                .sum();
        Estimate run = ENGINE.cdf(
                model, 5, Options.defaults().withMethod(Method.GAEP_GRADIENT).withLevels(4));
        assertThat(total).isCloseTo(run.trace().get(3).value(), within(1e-13));
        assertThat(cubes.stream().map(Cube::level)).isSorted().contains(1, 4);
    }

    private static double mass(Cube cube, int risk) {
        return RISKS.get(risk).cdf(cube.to(risk)) - RISKS.get(risk).cdf(cube.from(risk));
    }

    @Test
    void tooManyCubesAreRefusedAndAnEmptyRegionHasNone() {
        Model model = Model.sum(Copulas.independence(), RISKS);
        assertThatThrownBy(() -> ENGINE.cubes(model, 5, 20)).isInstanceOf(InvalidInputException.class);
        assertThat(ENGINE.cubes(model, 0.5, 3)).isEmpty();
    }
}
