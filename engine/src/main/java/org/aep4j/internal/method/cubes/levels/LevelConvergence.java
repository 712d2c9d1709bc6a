package org.aep4j.internal.method.cubes.levels;

import org.aep4j.Accuracy;
import org.aep4j.internal.method.result.SignedMass;
import org.aep4j.internal.numerics.Probability;
import org.apache.commons.numbers.core.DD;

/** Takes the masses of the levels in turn, and gives the result so far with its error. */
public final class LevelConvergence {
    private final LevelSeries series;
    private final MissedMassEstimator survey;
    private final BoxBounds bracket;
    private final boolean extrapolate;
    private final double fixedError;
    private Probability result;
    private boolean atRoundingFloor;

    /** The fixed error is one that no level can mend. */
    public LevelConvergence(NodeEvaluator evaluator, BoxBounds bracket, boolean extrapolate, double fixedError) {
        this.series = new LevelSeries(evaluator.extrapolationFactor(), evaluator.fastestRate());
        this.survey = new MissedMassEstimator(evaluator);
        this.bracket = bracket;
        this.extrapolate = extrapolate;
        this.fixedError = fixedError;
        DD middle = bracket.inner().value().add(bracket.outer().value()).multiply(0.5);
        this.result = Probability.of(middle, bracket.largestError(Probability.clamp(middle)) + fixedError);
    }

    /** The survey comes first, so that a level whose survey is cut short leaves no trace. */
    public void add(SignedMass level) {
        double doubt = survey.doubt(levels() + 1);
        series.add(level);
        double truncation = series.remainder(extrapolate) + 2 * doubt;
        assess(series.value(extrapolate), truncation, series.noise() + survey.blurredMass(levels()));
    }

    /** Adds a level that leaves nothing over, so that the plain sum is the answer. */
    public void addLast(SignedMass level) {
        series.add(level);
        assess(series.value(false), 0, series.noise());
    }

    private void assess(DD value, double truncation, double noise) {
        double error = Math.max(truncation, 2 * bracket.leastError(value)) + noise;
        result = Probability.of(value, Math.min(error, bracket.largestError(Probability.clamp(value))) + fixedError);
        atRoundingFloor = truncation <= noise + fixedError;
    }

    public int levels() {
        return series.levels();
    }

    /** The method's value, which may lie outside [0, 1]. */
    public double rawValue() {
        return series.value(extrapolate).doubleValue();
    }

    public Probability result() {
        return result;
    }

    public boolean meets(Accuracy accuracy) {
        return result.meets(accuracy);
    }

    /** Whether more levels would only add noise. */
    public boolean isAtRoundingFloor() {
        return atRoundingFloor;
    }

    public long surveyEvaluations() {
        return survey.evaluations();
    }

    /** The most that the survey can have evaluated once this level is added. */
    public long mostSurveyEvaluations(int level) {
        return survey.mostEvaluations(level);
    }
}
