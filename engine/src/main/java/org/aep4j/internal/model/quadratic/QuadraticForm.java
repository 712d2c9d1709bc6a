package org.aep4j.internal.model.quadratic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus independent {@link ChiSquareTerm}s, by falling size of weight, in a unit that makes the spread about 1. The
 * unit is a power of two, so changing to it rounds nothing.
 */
public final class QuadraticForm {
    /** The range of thresholds in this unit. Beyond it no tail is above the least double. */
    private static final double FARTHEST = 1e250;

    /** The most that terms add whose coefficients are below the least normal double. */
    private static final double LOST_TERMS = 1e-275;

    private final List<ChiSquareTerm> terms;
    private final ChiSquareTerm normal;
    private final DD[] offsets;
    private final int exponent;
    private final int dimension;
    private final boolean exactVertex;
    private final double offsetNoise;
    private final double vertexNoise;
    private final double drift;

    /**
     * Takes one or both of two anchors, since a huge shift would cost digits on the way from one to the other.
     *
     * @param centre the value where all normals are 0
     * @param vertex the centre less all shifts
     * @param offsetNoise the rounding of the centre
     */
    QuadraticForm(
            List<ChiSquareTerm> parts, @Nullable DD centre, @Nullable DD vertex, double offsetNoise, int dimension) {
        double largest = parts.stream().mapToDouble(ChiSquareTerm::spread).max().orElse(0);
        this.exponent = largest == 0 ? 0 : -Math.getExponent(largest);
        List<ChiSquareTerm> scaled =
                parts.stream().map(term -> term.scaled(exponent)).toList();
        this.terms = scaled.stream()
                .filter(term -> term.weight() != 0)
                .sorted(Comparator.comparingDouble(term -> -Math.abs(term.weight())))
                .toList();
        this.normal = scaled.stream()
                .filter(term -> term.weight() == 0)
                .reduce(ChiSquareTerm.normal(0, 0, 0, 0), QuadraticForm::merged);
        this.offsets = offsets(centre, vertex);
        boolean losesDigits = parts.stream().anyMatch(term -> isLost(term.weight()) || isLost(term.linear()));
        this.exactVertex = vertex != null && !losesDigits;
        this.offsetNoise = Math.scalb(offsetNoise, exponent) + (losesDigits ? LOST_TERMS : 0);
        this.dimension = dimension;
        this.vertexNoise = exactVertex ? 0 : noiseOfShifts();
        this.drift =
                terms.stream().mapToDouble(term -> term.weight() * term.df()).reduce(0, Double::sum);
        for (DD offset : offsets) {
            if (!(Math.abs(offset.hi()) <= FARTHEST / 4)) {
                throw new InvalidInputException(
                        "quadratic", "has a mean of more than 1e249 standard deviations, which cannot be computed");
            }
        }
    }

    private static ChiSquareTerm merged(ChiSquareTerm first, ChiSquareTerm second) {
        return ChiSquareTerm.normal(
                StrictMath.hypot(first.linear(), second.linear()),
                first.df() + second.df(),
                Math.max(first.weightNoise(), second.weightNoise()),
                StrictMath.hypot(first.linearNoise(), second.linearNoise()));
    }

    private DD[] offsets(@Nullable DD centre, @Nullable DD vertex) {
        int count = terms.size();
        DD[] all = new DD[count + 1];
        if (centre != null) {
            all[0] = centre.scalb(exponent);
            for (int j = 0; j < count; j++) {
                all[j + 1] = all[j].subtract(terms.get(j).shift());
            }
        }
        if (vertex != null) {
            all[count] = vertex.scalb(exponent);
        }
        for (int j = count - 1; centre == null && j >= 0; j--) {
            all[j] = all[j + 1].add(terms.get(j).shift());
        }
        return all;
    }

    /** The terms that have a weight. */
    public List<ChiSquareTerm> terms() {
        return terms;
    }

    /** All that has no weight, as one term. */
    public ChiSquareTerm normal() {
        return normal;
    }

    /** The constant that is left when the squares of this many leading terms are completed. */
    public DD offset(int completed) {
        return offsets[completed];
    }

    /** The constant with all squares completed: the end of the support, if it has one. */
    public DD vertex() {
        return offsets[terms.size()];
    }

    /** A threshold in the form's unit. One that {@link #isLost} keeps only its sign. */
    public double scaled(double threshold) {
        return isLost(threshold)
                ? Math.copySign(Double.MIN_NORMAL, threshold)
                : Math.min(Math.max(Math.scalb(threshold, exponent), -FARTHEST), FARTHEST);
    }

    /** The reverse of {@link #scaled}. */
    public double unscaled(double value) {
        return Math.scalb(value, -exponent);
    }

    /** Whether a value is too small to keep its digits in the form's unit. */
    public boolean isLost(double value) {
        return value != 0 && Math.abs(Math.scalb(value, exponent)) < Double.MIN_NORMAL;
    }

    /** The number of variables in the model. */
    public int dimension() {
        return dimension;
    }

    /** How far a threshold in the form's unit is above the mean. */
    public double aboveMean(double scaled) {
        return -offsets[0].add(drift).subtract(scaled).doubleValue();
    }

    /** The mean less the centre. */
    public double drift() {
        return drift;
    }

    public boolean isConstant() {
        return terms.isEmpty() && normal.linear() == 0;
    }

    /** Whether the support ends at the vertex, on the upper or the lower side. */
    public boolean isBounded(boolean upper) {
        return normal.linear() == 0 && terms.stream().allMatch(term -> (term.weight() < 0) == upper);
    }

    /** How far rounding in the reduction may have moved the vertex. */
    public double vertexNoise() {
        return vertexNoise;
    }

    private double noiseOfShifts() {
        double noise = offsetNoise;
        for (ChiSquareTerm term : terms) {
            double distance = term.distance();
            noise += term.weightNoise() * distance * distance + term.linearNoise() * distance;
        }
        return noise;
    }

    /**
     * How far rounding in the reduction may have moved the form's value, to first order, at the outcomes that matter
     * once the distribution is tilted by exp(tilt·Y).
     *
     * @param reach the size of the arguments of the transform, which is at least that of the tilt
     */
    public double slack(double tilt, double reach, int completed) {
        boolean fromVertex = exactVertex && completed == terms.size();
        double slack = (fromVertex ? 0 : offsetNoise) + slackFromCentre(normal, 1, reach);
        for (ChiSquareTerm term : terms) {
            double damping = 1 - 2 * term.weight() * tilt;
            if (fromVertex) {
                double distance = term.distance();
                double mean = (distance + term.linearNoise() / Math.abs(term.weight())) / damping;
                slack += term.weightNoise() * (term.df() / damping + mean * mean)
                        + (term.linearNoise() + 2 * distance * term.weightNoise()) * mean;
            } else {
                slack += slackFromCentre(term, damping, reach);
            }
        }
        return slack;
    }

    private static double slackFromCentre(ChiSquareTerm term, double damping, double reach) {
        double mean = Math.min((term.linear() + term.linearNoise()) * (reach / damping), 1e100);
        return term.weightNoise() * (term.df() / damping + mean * mean) + term.linearNoise() * mean;
    }

    /** The answer where the support alone gives it. */
    public Optional<Probability> settled(double threshold) {
        double beyond = -vertex().subtract(scaled(threshold)).doubleValue();
        if (Double.isInfinite(threshold) || isConstant()) {
            return Optional.of(beyond >= 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        if (isBounded(beyond > 0) && Math.abs(beyond) >= vertexNoise) {
            return Optional.of(beyond > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        return beyond == 0 && vertexNoise == 0 && isBounded(true) ? Optional.of(Probability.CERTAIN) : Optional.empty();
    }
}
