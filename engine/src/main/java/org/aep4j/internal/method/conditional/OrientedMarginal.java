package org.aep4j.internal.method.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aep4j.internal.model.marginal.AtomCensus;
import org.aep4j.internal.model.marginal.ComponentLayout.ComponentQuartiles;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The marginal of one risk X, or of −X if the aggregate falls as X rises. So a monotone aggregate rises with every
 * oriented value. Values here are oriented unless they are said to be the model's. Safe to share.
 */
public final class OrientedMarginal {
    /**
     * Values below this count as lost to underflow. Chosen, 18 decades above the least normal double; a larger one adds
     * to the stated error.
     */
    private static final double UNDERFLOW = 1e-290;

    /** The risk's index in the model. */
    final int index;

    /** 1, or −1 if it is negated. */
    final int direction;

    private final TileMarginal marginal;
    private final double[] kinks;

    /**
     * @param kinks the model's values of this risk at which the aggregate has a kink
     */
    OrientedMarginal(int index, TileMarginal marginal, int direction, double... kinks) {
        this.index = index;
        this.marginal = marginal;
        this.direction = direction;
        this.kinks = kinks;
    }

    OrientedMarginal withKinks(double[] kinks) {
        return new OrientedMarginal(index, marginal, direction, kinks);
    }

    /** The risk's index in the model. */
    public int risk() {
        return index;
    }

    public double lowerEnd() {
        return direction > 0 ? marginal.lowerEnd() : -marginal.upperEnd();
    }

    public double upperEnd() {
        return direction > 0 ? marginal.upperEnd() : -marginal.lowerEnd();
    }

    /**
     * The values at which an integrand may not be smooth, in rising order: the ends of pieces, kinks, and the atoms
     * that are {@link AtomCensus#listed} under this limit.
     */
    public double[] breakpoints(int mostAtoms) {
        return oriented(DoubleStream.concat(marginal.breakpoints(mostAtoms), Arrays.stream(kinks)));
    }

    /** The model's marginal, which is not oriented. */
    public TileMarginal marginal() {
        return marginal;
    }

    public boolean isNegated() {
        return direction < 0;
    }

    /** The values, with the next lower double before each atom, so that the atom lies in an interval of its own. */
    public DoubleStream withPredecessorsOfAtoms(DoubleStream values) {
        return values.flatMap(x -> hasAtomAt(x) ? DoubleStream.of(Math.nextDown(x), x) : DoubleStream.of(x));
    }

    private double[] oriented(DoubleStream modelValues) {
        return modelValues.map(x -> direction * x + 0.0).sorted().distinct().toArray();
    }

    /** The finite ends of its pieces, in rising order. */
    double[] pieceEnds() {
        return oriented(marginal.pieceEnds().filter(Double::isFinite));
    }

    /** The {@link #breakpoints} without any atom but an end. */
    public double[] pieceEndsAndKinks() {
        return oriented(DoubleStream.concat(marginal.pieceEnds(), Arrays.stream(kinks)));
    }

    /** Whether it is a mixture of several atoms and components. */
    public boolean hasSeveralComponents() {
        return marginal.hasSeveralComponents();
    }

    /**
     * The values at which another component of a mixture takes over, in rising order. The quantile function bends
     * there.
     */
    public double[] transitions() {
        return hasSeveralComponents() ? oriented(marginal.components().transitions()) : new double[0];
    }

    /** The weight and quartiles of each component. A listed atom is a component with equal quartiles. */
    public List<ComponentQuartiles> componentQuartiles() {
        return Stream.concat(
                        marginal.components().quartiles().stream(),
                        marginal.census()
                                .listed(AtomCensus.FEW)
                                .mapToObj(x -> new ComponentQuartiles(marginal.massAt(x), x, x, x)))
                .map(scale -> direction > 0
                        ? scale
                        : new ComponentQuartiles(
                                scale.weight(), -scale.upperQuartile(), -scale.median(), -scale.lowerQuartile()))
                .toList();
    }

    /**
     * Whether x is a known atom. At the model's lower end the cdf tells, so that a user's marginal shows one there too.
     */
    public boolean hasAtomAt(double x) {
        double modelValue = direction * x;
        return modelValue == marginal.lowerEnd()
                ? FoldedProbability.probability(marginal.foldedCdf(modelValue)) > 0
                : marginal.massAt(modelValue) > 0;
    }

    /** Whether it has atoms, or may have some that are not known. */
    boolean mayHaveAtoms() {
        return marginal.mayHaveAtoms();
    }

    boolean hasAbsoluteCdfError() {
        return marginal.hasAbsoluteCdfError();
    }

    /** P[X < low] + P[X > high], for the model's X. */
    double massOutside(double low, double high) {
        return FoldedProbability.probability(marginal.foldedCdf(Math.nextDown(low)))
                + FoldedProbability.complement(marginal.foldedCdf(high));
    }

    /** The probability of the oriented values strictly between two. */
    double massBetween(double from, double to) {
        return direction > 0
                ? FoldedProbability.difference(marginal.foldedCdf(from), marginal.foldedCdf(Math.nextDown(to)))
                : FoldedProbability.difference(marginal.foldedCdf(-to), marginal.foldedCdf(Math.nextDown(-from)));
    }

    /** P[0 < X ≤ {@link #UNDERFLOW}], for a model's X whose support starts at 0. */
    double massUnderflowing() {
        return marginal.lowerEnd() == 0
                ? FoldedProbability.difference(marginal.foldedCdf(0), marginal.foldedCdf(UNDERFLOW))
                : 0;
    }

    /**
     * The rounding error of the cdf at the quantile with this logit, if the lower end is far below it and below 0. The
     * cdf is computed from x − lower end, which then has fewer digits than x.
     */
    double lowerEndRoundingMass(double logit) {
        double lowerEnd = marginal.lowerEnd();
        if (lowerEnd >= 0 || Double.isInfinite(lowerEnd)) {
            return 0;
        }
        double modelValue = Math.min(direction * quantilesAtLogits(logit)[0], Math.nextDown(marginal.upperEnd()));
        return modelValue - lowerEnd > 2 * Math.abs(modelValue) ? marginal.argumentRoundingError(modelValue) : 0;
    }

    /** Replaces each value with the folded cdf there. */
    void cdf(TileMath math, double[] x, int count) {
        if (direction > 0) {
            marginal.quickCdfAt(math, x, count);
            return;
        }
        // P[−X ≤ x] = 1 − P[X < −x], and negating a folded probability complements it.
        for (int i = 0; i < count; i++) {
            x[i] = Math.nextDown(-x[i]);
        }
        marginal.quickCdfAt(math, x, count);
        math.scale(-1, x, count);
    }

    /** Replaces each folded uniform with its quantile. */
    void quantile(TileMath math, double[] u, int count) {
        if (direction < 0) {
            math.scale(-1, u, count);
        }
        marginal.quantile(math, u, count);
        if (direction < 0) {
            math.scale(-1, u, count);
        }
    }

    /** The quantile at u = 1/(1 + exp(−logit)), for each logit. */
    public double[] quantilesAtLogits(double... logits) {
        TileMath math = TileMath.scalar(logits.length);
        double[] x = Arrays.copyOf(logits, TileMath.padded(logits.length));
        math.foldedLogistic(x, logits.length);
        quantile(math, x, logits.length);
        return Arrays.copyOf(x, logits.length);
    }
}
