package org.aep4j.internal.method.inversion;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.model.quadratic.ChiSquareTerm;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Sine;
import org.apache.commons.numbers.core.Sum;

/**
 * The integral of exp(K(z) − zy)/(2πi·z) along a hyperbola through the real point s: the probability above y for a
 * positive s, and minus that below y for a negative one. Near the saddle point nothing cancels, so a far tail keeps its
 * digits. K's values do not depend on y, and are kept for the next threshold.
 */
final class Contour {
    /** The logarithm of a probability that rounds to 0. */
    static final double UNDERFLOW = -746;

    static final double ROUNDING = 0x1p-52;

    /** The integrand is followed until its logarithm has fallen this far: 1e-18. */
    private static final double DECAY = 41.5;

    /** A path on which the logarithm rises this far above the saddle's bends the wrong way. */
    private static final double GROWTH = 8;

    /** How many units out the integrand's fate is typically decided. */
    private static final double HORIZON = 30;

    /** Each stretch completes the squares that it has passed, or their linear parts would cancel ever more digits. */
    private record Stretch(HyperbolicArc arc, int squares, double slope, LogMgf.Values values) {}

    private final QuadraticForm form;
    private final CumulantFunction tilt;
    private final TileMath math;
    private final CumulantFunction.Level level;
    private final double unit;

    private final double slack;
    private final double turningPoint;

    /** The integral beyond a node, over the integrand there, if it decays no faster than the largest term makes it. */
    private final double remainder;

    private final double depth;
    private final Int2ObjectOpenHashMap<List<Stretch>> paths = new Int2ObjectOpenHashMap<>();

    Contour(QuadraticForm form, CumulantFunction tilt, TileMath math) {
        this.form = form;
        this.tilt = tilt;
        this.math = math;
        level = tilt.level();
        // The trapezoid rule needs a strip around the path, which covers 0.38 units of the real axis on each side.
        unit = Math.min(2 * tilt.clearance, 3 * tilt.width);

        slack = form.slack(tilt.s, Math.abs(tilt.s) + 2 * tilt.width, tilt.completed);
        remainder = form.terms().isEmpty() ? 2 : 2 + 4 / form.terms().get(0).df();
        depth = DECAY + StrictMath.log(remainder);
        turningPoint = turningPoint();
    }

    /** Far out, K grows as z times this, measured from the offset. */
    private double turningPoint() {
        double point = 0;
        for (ChiSquareTerm term :
                form.terms().subList(tilt.completed, form.terms().size())) {
            boolean reached = Math.abs(2 * term.weight()) * HORIZON * tilt.width > 1;
            point += reached ? -term.shift().doubleValue() : term.weight() * term.df();
        }
        return point;
    }

    boolean suggestsRight(double threshold) {
        return tilt.gap(threshold) + turningPoint < 0;
    }

    /** How far the reduction's rounding may have moved the outcomes that decide this tail. */
    double slack() {
        return slack;
    }

    /** The same as a change in the tail's logarithm. */
    double relativeSlack() {
        return slack * Math.abs(tilt.s);
    }

    /** The logarithm of Chernoff's bound on the tail. */
    double logBound(double threshold) {
        return exponent(threshold) + ROUNDING * exponentSize(threshold);
    }

    private double exponent(double threshold) {
        return level.value() + tilt.s * tilt.gap(threshold);
    }

    private double exponentSize(double threshold) {
        return 4 + 2 * (level.size() + Math.abs(tilt.s * tilt.gap(threshold)));
    }

    TailProbability integrate(double threshold, boolean right, int halvings, long mostNodes) {
        List<Stretch> path = paths.computeIfAbsent(2 * halvings + (right ? 1 : 0), (int key) -> new ArrayList<>());
        int limit = (int) Math.min(mostNodes, HyperbolicArc.mostNodes(halvings));
        double peak = 0;
        double lowest = 0;
        int last = 0;
        int seen = 0;
        double rate = 0;
        for (; seen < limit && lowest > -depth; seen++) {
            if (seen == path.size() * HyperbolicArc.NODES) {
                path.add(stretch(HyperbolicArc.of(right, halvings, path.size())));
            }
            Stretch stretch = path.get(seen / HyperbolicArc.NODES);
            int i = seen % HyperbolicArc.NODES;
            rate = i == 0 ? unit * (stretch.slope + gap(stretch, threshold)) : rate;
            double height = stretch.values.real[i] + rate * stretch.arc.x[i];
            if (!(height <= GROWTH)) {
                break;
            }
            height += stretch.arc.logSpeed[i];
            peak = Math.max(peak, height);
            if (height - peak < lowest) {
                lowest = height - peak;
                last = seen;
            }
        }
        TailProbability bounded = TailProbability.atMost(StrictMath.exp(logBound(threshold)), seen);
        return lowest > -GROWTH
                ? bounded
                : bounded.orBetter(sum(path, last + 1, threshold, HyperbolicArc.step(halvings)));
    }

    private Stretch stretch(HyperbolicArc arc) {
        LogMgf.Values values = new LogMgf.Values(HyperbolicArc.NODES);
        CumulantFunction.Expansion expansion = tilt.expansion(unit, tilt.completedAt(unit * arc.y[0]));
        expansion.transform().evaluate(math, arc.x, arc.y, HyperbolicArc.NODES, values);
        return new Stretch(arc, expansion.squares(), expansion.slope(), values);
    }

    private double gap(Stretch stretch, double threshold) {
        return form.offset(stretch.squares).subtract(threshold).doubleValue();
    }

    private TailProbability sum(List<Stretch> path, int nodes, double threshold, double step) {
        Sum even = Sum.create();
        Sum odd = Sum.create();
        double rounding = 0;
        double density = 0;
        double end = 0;
        double[] sizes = math.borrow();
        double[] phases = math.borrow();
        for (int first = 0; first < nodes; first += HyperbolicArc.NODES) {
            Stretch stretch = path.get(first / HyperbolicArc.NODES);
            HyperbolicArc arc = stretch.arc;
            LogMgf.Values values = stretch.values;
            double gap = gap(stretch, threshold);
            double rate = unit * (stretch.slope + gap);
            double rateSize = unit * (Math.abs(stretch.slope) + Math.abs(gap));
            int count = Math.min(HyperbolicArc.NODES, nodes - first);
            for (int i = 0; i < count; i++) {
                sizes[i] = values.real[i] + rate * arc.x[i] + arc.logSpeed[i];
                phases[i] = values.imaginary[i] + rate * arc.y[i] + arc.heading[i];
            }
            math.exp(1, sizes, count);
            Sine.of(math, phases, count);
            sizes[0] /= first == 0 ? 2 : 1;
            for (int i = 0; i < count; i++) {

                (i % 2 == 0 ? even : odd).add(sizes[i] * phases[i]);
                rounding += sizes[i] * (4 + 2 * (values.size[i] + rateSize * arc.y[i]) + arc.logSpeed[i]);
                density += sizes[i] * (Math.abs(tilt.s) + unit * arc.y[i]) * slack;
            }
            end = sizes[count - 1];
        }
        math.release(phases);
        math.release(sizes);
        double total = even.getAsDouble() + odd.getAsDouble();
        double curable = Math.abs(even.getAsDouble() - odd.getAsDouble()) + end * remainder / step;
        double fixed = ROUNDING * (rounding + exponentSize(threshold) * Math.abs(total)) + density;
        // In two halves, so that only the result can be subnormal.
        double half = StrictMath.exp(exponent(threshold) / 2);
        double scale = half * (step / Math.PI * (unit / Math.abs(tilt.s)));
        return new TailProbability(
                Math.max(total, 0) * scale * half,
                (curable + fixed) * scale * half + Double.MIN_VALUE,
                curable * scale * half,
                0);
    }
}
