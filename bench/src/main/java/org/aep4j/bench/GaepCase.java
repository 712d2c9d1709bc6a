package org.aep4j.bench;

import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Level;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;

/** The models of the GAEP paper's Tables 1 and 3 under both rules, with depths that keep a run near a second. */
public enum GaepCase {
    TABLE1_BISECTION(2, Method.GAEP_BISECTION, 23, 19),
    TABLE1_GRADIENT(2, Method.GAEP_GRADIENT, 16, 13),
    TABLE3_BISECTION(4, Method.GAEP_BISECTION, 8, 7),
    TABLE3_GRADIENT(4, Method.GAEP_GRADIENT, 8, 7);

    static final double THRESHOLD = 1;

    final int engineLevels;
    final int baselineLevels;
    private final int dimension;
    private final Method method;

    GaepCase(int dimension, Method method, int engineLevels, int baselineLevels) {
        this.dimension = dimension;
        this.method = method;
        this.engineLevels = engineLevels;
        this.baselineLevels = baselineLevels;
    }

    Model model() {
        String text = dimension == 2
                ? "(1+x1)^(2/3) * (1+x2)^(1/3) - 1"
                : "x1+x2+x3+x4 + 0.1*sqrt(x1*x2) + 0.1*(x3*x4)^(1/3)";
        return Model.of(
                Aggregate.expression(text, dimension),
                dimension == 2 ? Copulas.gumbel(1.5) : Copulas.clayton(0.5),
                IntStream.rangeClosed(1, dimension).mapToObj(Marginals::lomax).toList());
    }

    Options options(int levels) {
        return Options.defaults().withMethod(method).withLevels(levels);
    }

    PlainGaep plain(int levels) {
        return new PlainGaep(
                dimension == 2 ? new PlainModel.TableOne() : new PlainModel.TableThree(),
                method == Method.GAEP_GRADIENT,
                THRESHOLD,
                levels);
    }

    double baselineBoxes() {
        PlainGaep plain = plain(baselineLevels);
        plain.cdf();
        return (double) plain.boxes;
    }

    double engineBoxes() {
        try (Engine engine = Engine.create()) {
            return (double) engine.cdf(model(), THRESHOLD, options(engineLevels)).trace().stream()
                    .mapToLong(Level::cubes)
                    .sum();
        }
    }
}
