package org.aep4j.internal.model.quadratic;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A generalised chi-square variable Y: a constant plus independent {@link ChiSquareTerm}s, by falling |weight|. It is
 * held in a unit in which the widest term's standard deviation is about 1. The unit is a power of two, so changing to
 * it rounds nothing. Immutable.
 *
 * <p>The constant depends on how many squares are completed. With none it is the <em>centre</em>, the value where all
 * normals are 0. With all it is the <em>vertex</em>, the centre less all shifts. {@link #offset} gives these and the
 * ones between.
 */
public final class QuadraticForm {
    /**
     * Thresholds in the form's unit are clamped to ± this. The offsets are within a quarter of it, so every tail beyond
     * has underflowed. Chosen, not fitted.
     */
    private static final double LARGEST_THRESHOLD = 1e250;

    /**
     * A bound on what terms add whose coefficients underflow in the form's unit. The smallest normal double times the
     * largest noncentrality is 2e-278. It enters the stated error.
     */
    private static final double UNDERFLOW_ERROR = 1e-275;

    /** A cap on a normal's mean under tilting, which keeps its square finite. */
    private static final double LARGEST_TILTED_MEAN = 1e100;

    private final List<ChiSquareTerm> terms;
    private final ChiSquareTerm normal;
    private final DD[] offsets;
    /** A value in the model's unit, times 2 to this power, is in the form's unit. */
    private final int exponent;

    private final int dimension;
    /** Whether the vertex was given, and so does not carry the errors of the shifts. */
    private final boolean exactVertex;

    private final double centreError;
    private final double vertexError;
    private final double meanLessCentre;

    /**
     * Takes the centre, the vertex or both, since a huge shift would cost digits on the way from one to the other.
     *
     * @param centreError how far rounding may have moved the centre
     * @param dimension the number of variables in the model
     */
    QuadraticForm(
            List<ChiSquareTerm> givenTerms,
            @Nullable DD centre,
            @Nullable DD vertex,
            double centreError,
            int dimension) {
        double largest =
                givenTerms.stream().mapToDouble(ChiSquareTerm::sd).max().orElse(0);
        this.exponent = largest == 0 ? 0 : -Math.getExponent(largest);
        List<ChiSquareTerm> scaled =
                givenTerms.stream().map(term -> term.scaled(exponent)).toList();
        this.terms = scaled.stream()
                .filter(term -> term.weight() != 0)
                .sorted(Comparator.comparingDouble(term -> -Math.abs(term.weight())))
                .toList();
        this.normal = scaled.stream()
                .filter(term -> term.weight() == 0)
                .reduce(ChiSquareTerm.normal(0, 0, 0, 0), QuadraticForm::merged);
        this.offsets = offsets(centre, vertex);
        boolean losesDigits =
                givenTerms.stream().anyMatch(term -> underflows(term.weight()) || underflows(term.linear()));
        this.exactVertex = vertex != null && !losesDigits;
        this.centreError = Math.scalb(centreError, exponent) + (losesDigits ? UNDERFLOW_ERROR : 0);
        this.dimension = dimension;
        this.vertexError = exactVertex ? 0 : errorOfShiftedCentre();
        this.meanLessCentre =
                terms.stream().mapToDouble(term -> term.weight() * term.df()).reduce(0, Double::sum);
        for (DD offset : offsets) {
            if (!(Math.abs(offset.hi()) <= LARGEST_THRESHOLD / 4)) {
                throw new InvalidInputException(
                        "quadratic", "has a mean of more than 1e249 standard deviations, which cannot be computed");
            }
        }
    }

    private static ChiSquareTerm merged(ChiSquareTerm first, ChiSquareTerm second) {
        return ChiSquareTerm.normal(
                StrictMath.hypot(first.linear(), second.linear()),
                first.df() + second.df(),
                Math.max(first.weightError(), second.weightError()),
                StrictMath.hypot(first.linearError(), second.linearError()));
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

    /** The terms whose weight is not 0. */
    public List<ChiSquareTerm> terms() {
        return terms;
    }

    /** The sum of all terms whose weight is 0. */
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

    /** A threshold in the form's unit. One that {@link #underflows} there keeps only its sign. */
    public double scaled(double threshold) {
        return underflows(threshold)
                ? Math.copySign(Double.MIN_NORMAL, threshold)
                : Math.min(Math.max(Math.scalb(threshold, exponent), -LARGEST_THRESHOLD), LARGEST_THRESHOLD);
    }

    /** The inverse of {@link #scaled}. */
    public double unscaled(double value) {
        return Math.scalb(value, -exponent);
    }

    /** Whether a value other than 0 is subnormal or 0 in the form's unit, and so loses digits. */
    public boolean underflows(double value) {
        return value != 0 && Math.abs(Math.scalb(value, exponent)) < Double.MIN_NORMAL;
    }

    /** The number of variables in the model. */
    public int dimension() {
        return dimension;
    }

    /** y − E[Y], for a threshold y in the form's unit. */
    public double aboveMean(double scaled) {
        return -offsets[0].add(meanLessCentre).subtract(scaled).doubleValue();
    }

    /** E[Y] less the centre: Σ weight·df. */
    public double meanLessCentre() {
        return meanLessCentre;
    }

    public boolean isConstant() {
        return terms.isEmpty() && normal.linear() == 0;
    }

    /** Whether the support ends at the vertex, on the upper or the lower side. */
    public boolean isBounded(boolean upper) {
        return normal.linear() == 0 && terms.stream().allMatch(term -> (term.weight() < 0) == upper);
    }

    /** How far rounding in the reduction may have moved the vertex. */
    public double vertexError() {
        return vertexError;
    }

    private double errorOfShiftedCentre() {
        double error = centreError;
        for (ChiSquareTerm term : terms) {
            double sqrtNoncentrality = term.sqrtNoncentrality();
            error +=
                    term.weightError() * sqrtNoncentrality * sqrtNoncentrality + term.linearError() * sqrtNoncentrality;
        }
        return error;
    }

    /**
     * How far rounding in the reduction may have moved Y, to first order, at the outcomes that are typical under
     * exponential tilting by exp(s·Y).
     *
     * @param argumentSize the size of the arguments of the moment generating function, which is at least |s|
     * @param completed how many squares the caller completes
     */
    public double reductionError(double s, double argumentSize, int completed) {
        boolean fromVertex = exactVertex && completed == terms.size();
        double error = (fromVertex ? 0 : centreError) + termError(normal, 1, argumentSize);
        for (ChiSquareTerm term : terms) {
            double denominator = 1 - 2 * term.weight() * s;
            if (fromVertex) {
                double sqrtNoncentrality = term.sqrtNoncentrality();
                double tiltedMean = (sqrtNoncentrality + term.linearError() / Math.abs(term.weight())) / denominator;
                error += term.weightError() * (term.df() / denominator + tiltedMean * tiltedMean)
                        + (term.linearError() + 2 * sqrtNoncentrality * term.weightError()) * tiltedMean;
            } else {
                error += termError(term, denominator, argumentSize);
            }
        }
        return error;
    }

    /** One term's error, δλ·E[χ²] + δd·|E[Z]| under the tilting. The denominator is 1 − 2λs. */
    private static double termError(ChiSquareTerm term, double denominator, double argumentSize) {
        double tiltedMean =
                Math.min((term.linear() + term.linearError()) * (argumentSize / denominator), LARGEST_TILTED_MEAN);
        return term.weightError() * (term.df() / denominator + tiltedMean * tiltedMean)
                + term.linearError() * tiltedMean;
    }

    /** The probability at a threshold in the model's unit, where the support alone makes it 0 or 1. */
    public Optional<Probability> fromSupport(double threshold) {
        double aboveVertex = -vertex().subtract(scaled(threshold)).doubleValue();
        if (Double.isInfinite(threshold) || isConstant()) {
            return Optional.of(aboveVertex >= 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        if (isBounded(aboveVertex > 0) && Math.abs(aboveVertex) >= vertexError) {
            return Optional.of(aboveVertex > 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
        }
        return aboveVertex == 0 && vertexError == 0 && isBounded(true)
                ? Optional.of(Probability.CERTAIN)
                : Optional.empty();
    }
}
