package org.aep4j.internal.method.inversion;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;

/**
 * The cumulant generating function K of a form, around one real argument s. A square is completed once 2·|weight·s| is
 * above 1: before that its shift would cancel, and after that its linear part would.
 */
final class CumulantFunction {
    final double s;
    final int completed;

    /** The standard deviation of the integrand exp(K(z) − zy)/z across the real axis. */
    final double width;

    /** The distance to the nearest singularity, the pole at 0 included. */
    final double clearance;

    private final QuadraticForm form;

    /** K′(s) without the offset. */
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
            double damping = damping(term);
            double pulled = term.linear() * (s / damping);
            double rate = term.weight() * (s / damping);
            boolean complete = Math.abs(2 * term.weight() * s) > 1;
            count += complete ? 1 : 0;
            slopes.add(complete ? completedSlope(term, damping) : slope(term, damping));
            slopes.add(term.df() * term.weight() / damping);
            curvature += 2 * term.df() * rate * rate + pulled * (pulled / damping);
            nearest = Math.min(nearest, damping / Math.abs(2 * term.weight()));
        }
        completed = count;
        slope = slopes.getAsDouble();

        width = Math.abs(s) / Math.sqrt(curvature);
        clearance = nearest;
    }

    private static double completedSlope(ChiSquareTerm term, double damping) {
        return term.shift().doubleValue() / damping / damping;
    }

    private double slope(ChiSquareTerm term, double damping) {
        return term.linear() * (term.linear() * (s / damping)) * ((1 + damping) / (2 * damping));
    }

    /** 1 − 2·weight·s, which keeps its digits next to the singularity. */
    private double damping(ChiSquareTerm term) {
        double rough = 1 - 2 * term.weight() * s;
        return rough > 0.5
                ? rough
                : DD.ONE.subtract(DD.ofProduct(2 * term.weight(), s)).doubleValue();
    }

    /** The offset less the threshold. */
    double gap(double threshold) {
        return form.offset(completed).subtract(threshold).doubleValue();
    }

    /** Whether the saddle point for this threshold is farther from 0 than s is. */
    boolean fallsShortOf(double threshold) {
        return (gap(threshold) + slope - 1 / s) * Math.signum(s) < 0;
    }

    /** K(s) − s·offset, and the sum of the sizes of its parts. */
    record Level(double value, double size) {}

    Level level() {
        double normal = form.normal().linear() * s;
        Sum sum = Sum.of(normal * normal / 2);
        double size = sum.getAsDouble();
        for (int j = 0; j < form.terms().size(); j++) {
            ChiSquareTerm term = form.terms().get(j);
            double damping = damping(term);
            double ofDf = -term.df()
                    / 2
                    * (damping > 0.5 ? StrictMath.log1p(-2 * term.weight() * s) : StrictMath.log(damping));
            double ofLinear = j < completed
                    ? term.shift().doubleValue() * (s / damping)
                    : (term.linear() * s) * (term.linear() * s) / (2 * damping);
            sum.add(ofDf).add(ofLinear);
            size += Math.abs(ofDf) + Math.abs(ofLinear);
        }
        return new Level(sum.getAsDouble(), size);
    }

    /** How many squares are to be completed this far from s. */
    int completedAt(double distance) {
        int count = completed;
        while (count < form.terms().size()
                && Math.abs(2 * form.terms().get(count).weight()) * distance > 1) {
            count++;
        }
        return count;
    }

    /** K(s + unit·w) − K(s) = transform(w) + unit·w·(slope + the offset for this many squares). */
    record Expansion(int squares, LogMgf transform, double slope) {}

    /** Away from s = 0, the integrand's factor 1/z is one more term of the transform. */
    Expansion expansion(double unit, int squares) {
        Checkpoint.check();
        double normal = form.normal().linear();
        Sum slopes = Sum.of(normal * (normal * s));
        List<LogMgf.Factor> factors = new ArrayList<>();
        for (ChiSquareTerm term : form.terms()) {
            double damping = damping(term);
            double rate = -2 * term.weight() * (unit / damping);
            if (factors.size() < squares) {
                factors.add(
                        new LogMgf.Factor(term.df(), rate, term.shift().doubleValue() / damping * (unit / damping), 0));
            } else {
                double pulled = term.linear() * (unit / damping);
                factors.add(new LogMgf.Factor(term.df(), rate, 0, pulled * (pulled / damping)));
                slopes.add(slope(term, damping));
            }
        }
        if (s != 0) {
            factors.add(new LogMgf.Factor(2, unit / s, 0, 0));
        }
        return new Expansion(squares, new LogMgf(factors, (normal * unit) * (normal * unit)), slopes.getAsDouble());
    }
}
