package org.aep4j.bench.race;

import java.util.List;
import org.aep4j.Copula;
import org.aep4j.Copulas;

/** The copulas of the race, each for the engine and in plain formulas. */
enum RaceCopula {
    CLAYTON,
    GUMBEL,
    GAUSSIAN;

    /** The AEP paper's, from two risks on. */
    private static final List<Double> CLAYTON_THETAS = List.of(1.2, 0.4, 0.2, 0.3);

    private static final double GUMBEL_THETA = 1.5;
    private static final double CORRELATION = 0.5;

    Copula copula(int dimension) {
        return switch (this) {
            case CLAYTON -> Copulas.clayton(CLAYTON_THETAS.get(dimension - 2));
            case GUMBEL -> Copulas.gumbel(GUMBEL_THETA);
            case GAUSSIAN -> Copulas.gaussian(CORRELATION);
        };
    }

    PlainRosenblatt newRosenblatt(int dimension) {
        return switch (this) {
            case CLAYTON -> new PlainClaytonRosenblatt(CLAYTON_THETAS.get(dimension - 2));
            case GUMBEL -> new PlainGumbelRosenblatt(GUMBEL_THETA, dimension);
            case GAUSSIAN -> new PlainGaussianRosenblatt(CORRELATION, dimension);
        };
    }
}
