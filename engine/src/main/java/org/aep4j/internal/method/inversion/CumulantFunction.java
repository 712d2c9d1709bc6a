package org.aep4j.internal.method.inversion;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;

/**
 * The cumulant generating function of a form, around one real argument s. With weights λ and linear coefficients d,
 *
 * <pre>K(z) = centre·z + σ²z²/2 + Σ [d²z²/(2(1 − 2λz)) − (df/2)·log(1 − 2λz)].</pre>
 *
 * <p>A term's square is completed once |2λs| > 1: its first summand is written as shift·z/(1 − 2λz) − shift·z, and the
 * shift goes into the form's offset. For a smaller s those two parts would cancel, and for a larger one the summand
 * would cancel against the centre.
 */
final class CumulantFunction {
    final double s;
    /** How many leading terms have their squares completed at s. */
    final int completed;

    /**
     * 1/√(K″(s) + 1/s²): the standard deviation of the Gaussian that approximates the integrand exp(K(z) − zy)/z across
     * the real axis.
     */
    final double width;

    /** The distance to the nearest singularity, the pole at 0 included. */
    final double singularityDistance;

    private final QuadraticForm form;

    /** K′(s) less the offset. */
    private final double slope;

    CumulantFunction(QuadraticForm form, double s) {
        Checkpoint.check();
        this.form = form;
        this.s = s;
        double normal = form.normal().linear();
        Sum slopes = Sum.of(normal * (normal * s));

        double curvature = 1 + (normal * s) * (normal * s);
        double nearest = Math.abs(s);
        int count = 0;
        for (ChiSquareTerm term : form.terms()) {
            double denominator = denominator(term);
            double scaledLinear = term.linear() * (s / denominator);
            double rate = term.weight() * (s / denominator);
            boolean complete = Math.abs(2 * term.weight() * s) > 1;
            count += complete ? 1 : 0;
            slopes.add(complete ? completedSlope(term, denominator) : slope(term, denominator));
            slopes.add(term.df() * term.weight() / denominator);
            curvature += 2 * term.df() * rate * rate + scaledLinear * (scaledLinear / denominator);
            nearest = Math.min(nearest, denominator / Math.abs(2 * term.weight()));
        }
        completed = count;
        slope = slopes.getAsDouble();

        width = Math.abs(s) / Math.sqrt(curvature);
        singularityDistance = nearest;
    }

    private static double completedSlope(ChiSquareTerm term, double denominator) {
        return term.shift().doubleValue() / denominator / denominator;
    }

    private double slope(ChiSquareTerm term, double denominator) {
        return term.linear() * (term.linear() * (s / denominator)) * ((1 + denominator) / (2 * denominator));
    }

    /** 1 − 2λs, which is formed as a double-double near the singularity to keep its digits. */
    private double denominator(ChiSquareTerm term) {
        double plain = 1 - 2 * term.weight() * s;
        return plain > 0.5
                ? plain
                : DD.ONE.subtract(DD.ofProduct(2 * term.weight(), s)).doubleValue();
    }

    /** The offset less the threshold. */
    double gap(double threshold) {
        return form.offset(completed).subtract(threshold).doubleValue();
    }

    /** Whether the saddle point for this threshold, where K′(z) − 1/z = y, is farther from 0 than s is. */
    boolean isBeforeSaddlePoint(double threshold) {
        return (gap(threshold) + slope - 1 / s) * Math.signum(s) < 0;
    }

    /** K(s) − s·offset, and the sum of the magnitudes of its summands, which its rounding scales with. */
    record CumulantValue(double value, double magnitude) {}

    CumulantValue evaluate() {
        double normal = form.normal().linear() * s;
        Sum sum = Sum.of(normal * normal / 2);
        double magnitude = sum.getAsDouble();
        for (int j = 0; j < form.terms().size(); j++) {
            ChiSquareTerm term = form.terms().get(j);
            double denominator = denominator(term);
            double ofDf = -term.df()
                    / 2
                    * (denominator > 0.5 ? StrictMath.log1p(-2 * term.weight() * s) : StrictMath.log(denominator));
            double ofLinear = j < completed
                    ? term.shift().doubleValue() * (s / denominator)
                    : (term.linear() * s) * (term.linear() * s) / (2 * denominator);
            sum.add(ofDf).add(ofLinear);
            magnitude += Math.abs(ofDf) + Math.abs(ofLinear);
        }
        return new CumulantValue(sum.getAsDouble(), magnitude);
    }

    /** How many squares are to be completed at this distance from s. */
    int completedAt(double distance) {
        int count = completed;
        while (count < form.terms().size()
                && Math.abs(2 * form.terms().get(count).weight()) * distance > 1) {
            count++;
        }
        return count;
    }

    /** K(s + unit·w) − K(s) = logMgf(w) + unit·w·(slope + the form's offset for this many completed squares). */
    record CumulantExpansion(int completed, LogMgf logMgf, double slope) {}

    /**
     * K around s, as a function of w. Unless s is 0, it includes the integrand's factor s/z, which has the form of a
     * term with df 2.
     */
    CumulantExpansion expansion(double unit, int completedSquares) {
        Checkpoint.check();
        double normal = form.normal().linear();
        Sum slopes = Sum.of(normal * (normal * s));
        List<LogMgf.MgfFactor> factors = new ArrayList<>();
        for (ChiSquareTerm term : form.terms()) {
            double denominator = denominator(term);
            double rate = -2 * term.weight() * (unit / denominator);
            if (factors.size() < completedSquares) {
                factors.add(new LogMgf.MgfFactor(
                        term.df(), rate, term.shift().doubleValue() / denominator * (unit / denominator), 0));
            } else {
                double scaledLinear = term.linear() * (unit / denominator);
                factors.add(new LogMgf.MgfFactor(term.df(), rate, 0, scaledLinear * (scaledLinear / denominator)));
                slopes.add(slope(term, denominator));
            }
        }
        if (s != 0) {
            factors.add(new LogMgf.MgfFactor(2, unit / s, 0, 0));
        }
        return new CumulantExpansion(
                completedSquares, new LogMgf(factors, (normal * unit) * (normal * unit)), slopes.getAsDouble());
    }
}
