package org.aep4j.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;

/** The AEP paper's Clayton-Lomax models, each with a depth that keeps a run near a second. */
enum PaperModel {
    TWO(2, 1.2, 3, 17, 14),
    THREE(3, 0.4, 4, 13, 11),
    FOUR(4, 0.2, 15, 7, 6),
    FIVE(5, 0.3, 21, 6, 5);

    static final double THRESHOLD = 100;
    private static final List<Double> SHAPES = List.of(0.9, 1.8, 2.6, 3.3, 4.0);

    final int dimension;
    final double theta;
    final int engineLevels;
    final int baselineLevels;
    private final int branching;

    PaperModel(int dimension, double theta, int branching, int engineLevels, int baselineLevels) {
        this.dimension = dimension;
        this.theta = theta;
        this.branching = branching;
        this.engineLevels = engineLevels;
        this.baselineLevels = baselineLevels;
    }

    static PaperModel of(int dimension) {
        return values()[dimension - 2];
    }

    /** The depth of the paper's deepest run. */
    int paperLevels() {
        return List.of(16, 13, 7, 6).get(dimension - 2);
    }

    /** Those of the paper's table. */
    double[] thresholds() {
        return dimension < 4 ? new double[] {1, 1e2, 1e4, 1e6} : new double[] {10, 1e2, 1e3, 1e4};
    }

    double[] shapes() {
        return SHAPES.stream().limit(dimension).mapToDouble(Double::doubleValue).toArray();
    }

    /** The cubes of all the levels up to this one. */
    double cubes(int levels) {
        return (Math.pow(branching, levels) - 1) / (branching - 1);
    }

    /** The paper's model, or its copula with costlier marginals. */
    Model model(String marginals) {
        return Model.sum(Copulas.clayton(theta), marginals(marginals));
    }

    List<Marginal> marginals(String family) {
        DoubleFunction<Marginal> withShape = switch (family) {
            case "lomax" -> Marginals::lomax;
            case "gamma" -> shape -> Marginals.gamma(shape, 10);
            case "lognormal" -> shape -> Marginals.lognormal(1, shape / 2);
            default ->
                throw new IllegalArgumentException("marginals must be lomax, gamma or lognormal, but is " + family);
        };
        return Arrays.stream(shapes()).mapToObj(withShape).toList();
    }
}
