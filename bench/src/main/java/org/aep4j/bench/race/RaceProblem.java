package org.aep4j.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.aep4j.Marginals;
import org.aep4j.Model;

/** The probability that a sum of the AEP paper's Lomax risks is at most a threshold. */
record RaceProblem(RaceCopula dependence, int dimension, double threshold) {
    static final List<Double> TOLERANCES = List.of(1e-4, 1e-6, 1e-8, 1e-10);
    private static final List<Double> SHAPES = List.of(0.9, 1.8, 2.6, 3.3, 4.0);
    static final double BODY = 10;
    static final double TAIL = 1000;

    static List<RaceProblem> all() {
        List<RaceProblem> problems = new ArrayList<>();
        for (int dimension = 2; dimension <= SHAPES.size(); dimension++) {
            for (RaceCopula dependence : RaceCopula.values()) {
                problems.add(new RaceProblem(dependence, dimension, BODY));
                problems.add(new RaceProblem(dependence, dimension, TAIL));
            }
        }
        return problems;
    }

    String name() {
        return "d=" + dimension + " " + dependence.name().toLowerCase(Locale.ROOT)
                + (threshold == BODY ? " body" : " tail");
    }

    Model model() {
        return Model.sum(
                dependence.copula(dimension),
                SHAPES.stream().limit(dimension).map(Marginals::lomax).toList());
    }

    /** The heaviest tail is last, where conditioning takes it exactly. */
    double[] shapesInOrderOfDrawing() {
        return IntStream.range(0, dimension)
                .mapToDouble(i -> SHAPES.get(dimension - 1 - i))
                .toArray();
    }
}
