package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aep4j.internal.model.marginal.ComponentScales.Scale;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** One risk, negated if the aggregate falls as it rises, so that the aggregate rises with every value here. Immutable. */
public final class OrientedMarginal {
    /** Its place in the model. */
    final int index;
    /** 1, or −1 if it is negated. */
    final int direction;

    private final TileMarginal marginal;
    private final double[] kinks;

    /** The kinks are the risk's own values at which the aggregate has one. */
    OrientedMarginal(int index, TileMarginal marginal, int direction, double... kinks) {
        this.index = index;
        this.marginal = marginal;
        this.direction = direction;
        this.kinks = kinks;
    }

    OrientedMarginal withKinks(double[] kinks) {
        return new OrientedMarginal(index, marginal, direction, kinks);
    }

    public double lowerEnd() {
        return direction > 0 ? marginal.lowerEnd() : -marginal.upperEnd();
    }

    public double upperEnd() {
        return direction > 0 ? marginal.upperEnd() : -marginal.lowerEnd();
    }

    /** Where an integrand may not be smooth: finite ends, atoms and kinks, in rising order. */
    public double[] marks() {
        return oriented(DoubleStream.concat(marginal.breaks(), Arrays.stream(kinks)));
    }

    private double[] oriented(DoubleStream own) {
        return own.map(x -> direction * x + 0.0).sorted().distinct().toArray();
    }

    /** Whether it is a mixture of several atoms and components. */
    public boolean isMixed() {
        return marginal.isMixed();
    }

    /** Where its quantile function turns from one component to another, in rising order. */
    public double[] transitions() {
        return isMixed() ? oriented(marginal.components().transitions()) : new double[0];
    }

    /** The weight and quartiles of each component, with an atom as one without width. */
    public List<Scale> scales() {
        return Stream.concat(
                        marginal.components().scales().stream(),
                        marginal.atoms().mapToObj(x -> new Scale(marginal.massAt(x), x, x, x)))
                .map(own -> direction > 0
                        ? own
                        : new Scale(own.weight(), -own.upperQuartile(), -own.median(), -own.lowerQuartile()))
                .toList();
    }

    public boolean hasAtomAt(double x) {
        double own = direction * x;
        return own == marginal.lowerEnd()
                ? FoldedProbability.probability(marginal.foldedCdf(own)) > 0
                : marginal.massAt(own) > 0;
    }

    /** Whether it may have atoms, as far as is known. */
    boolean mayHaveAtoms() {
        return marginal.mayHaveAtoms();
    }

    boolean hasAbsoluteRounding() {
        return marginal.hasAbsoluteRounding();
    }

    /** The mass above one value and below another, both the risk's own. */
    double massOutside(double low, double high) {
        return FoldedProbability.probability(marginal.foldedCdf(Math.nextDown(low)))
                + FoldedProbability.complement(marginal.foldedCdf(high));
    }

    /** The mass so near 0, but not at it, that a double holds no digit of its value. */
    double massUnderflowing() {
        return marginal.lowerEnd() == 0
                ? FoldedProbability.difference(marginal.foldedCdf(0), marginal.foldedCdf(1e-290))
                : 0;
    }

    /** A cdf is taken from the distance to the lower end, and where that is far below 0 it has fewer digits than x. */
    double massBlurredByLowerEnd(double logit) {
        double end = marginal.lowerEnd();
        if (end >= 0 || Double.isInfinite(end)) {
            return 0;
        }
        double own = Math.min(direction * atLogits(logit)[0], Math.nextDown(marginal.upperEnd()));
        return own - end > 2 * Math.abs(own) ? marginal.sensitivityAt(own) : 0;
    }

    /** Replaces each value with the folded cdf. */
    void cdf(TileMath math, double[] x, int count) {
        if (direction > 0) {
            marginal.quickCdfAt(math, x, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            x[i] = Math.nextDown(-x[i]);
        }
        marginal.quickCdfAt(math, x, count);
        math.scale(-1, x, count);
    }

    void quantile(TileMath math, double[] u, int count) {
        if (direction < 0) {
            math.scale(-1, u, count);
        }
        marginal.quantile(math, u, count);
        if (direction < 0) {
            math.scale(-1, u, count);
        }
    }

    /** The quantiles at the levels with these logits. */
    public double[] atLogits(double... logits) {
        TileMath math = TileMath.scalar(logits.length);
        double[] x = Arrays.copyOf(logits, TileMath.padded(logits.length));
        math.foldedLogistic(x, logits.length);
        quantile(math, x, logits.length);
        return Arrays.copyOf(x, logits.length);
    }
}
