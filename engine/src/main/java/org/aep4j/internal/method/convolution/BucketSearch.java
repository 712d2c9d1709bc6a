package org.aep4j.internal.method.convolution;

import java.util.Optional;
import org.aep4j.StopReason;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.pass.AtomCorrection;
import org.aep4j.internal.method.convolution.pass.Bucket;
import org.aep4j.internal.method.convolution.pass.Pass;
import org.aep4j.internal.method.convolution.pass.Reading;
import org.aep4j.internal.method.convolution.pass.Window;
import org.aep4j.internal.method.law.CdfSample;
import org.aep4j.internal.method.law.QuantileEstimate;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.Horizons;
import org.aep4j.internal.numerics.Probability;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.jspecify.annotations.Nullable;

/**
 * Finds one quantile. Rough passes lead from a first guess to its bucket, where it is solved for on ever finer ones.
 * Every step depends on the sum and the question alone.
 */
final class BucketSearch {
    /** Chosen: enough to cross the range of the doubles. */
    private static final int MOST_MOVES = 200;

    /** The most that one move may multiply a distance by. Chosen; it affects only the cost. */
    private static final double MOST_LOG_MOVE = 8;

    private static final int MOST_ITERATIONS = 100;

    /** An end is near within this share of its distance from the centre. Chosen; it affects only the cost. */
    private static final double NEAR_END = 0.5;

    /** The passes beyond the tolerance that may be spent on a quantile beside an atom or an end. Chosen. */
    private static final int MOST_EXTRA_PASSES = 8;

    /** A quantile with the reason why it is no better. */
    record Result(QuantileEstimate estimate, StopReason reason) {}

    private final ConvolvedSum law;
    private final LossSum sum;
    private final TargetProbability p;
    private final Tolerance tolerance;

    /** The quantile is known to lie between these. Like all values here, they are without the constant. */
    private double low;

    private double high;
    private double next;
    private boolean centred;
    private final boolean[] endsTried = new boolean[2];
    private int extraPasses;
    private @Nullable QuantileEstimate best;
    private StopReason reason = StopReason.STALLED;

    BucketSearch(ConvolvedSum law, TargetProbability p, Tolerance tolerance) {
        this.law = law;
        this.sum = law.sum();
        this.p = p;
        this.tolerance = tolerance;
        this.low = sum.end(false);
        this.high = sum.end(true);
        this.next = Math.min(Math.max(sum.roughQuantile(p), low), high);
    }

    Result run() {
        for (int move = 0;
                move < MOST_MOVES && Math.abs(next) < Horizons.FARTHEST && !isAtEnd() && searchBucket();
                move++) {
            Checkpoint.poll();
        }
        double constant = sum.portfolio().constant();
        double middle = Double.isFinite(high - low) ? low / 2 + high / 2 : Math.min(Math.max(next, low), high);
        QuantileEstimate bracket = new QuantileEstimate(middle + constant, Math.max(high - middle, middle - low), 1);
        return new Result(best != null && best.error() <= bracket.error() ? best : bracket, reason);
    }

    /** Tries the atom at an end once the search comes near it. */
    private boolean isAtEnd() {
        for (int side = 0; side < 2; side++) {
            double end = sum.end(side == 1);
            if (!endsTried[side] && Math.abs(next - end) < NEAR_END * Math.abs(sum.centre() - end)) {
                endsTried[side] = true;
                Optional<QuantileEstimate> found = law.endAtom(side == 1).flatMap(atom -> atom.quantile(p));
                if (found.isPresent()) {
                    best = found.get();
                    reason = StopReason.ROUNDING;
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether the search goes on in another bucket. */
    private boolean searchBucket() {
        PassTree.Branch branch = law.tree().root(next);
        for (; branch.exists(); ) {
            Pass pass = branch.pass();
            Window window = pass.window();
            double step = pass.grid().step();
            double root = solve(pass);
            Pass.Readings readings = pass.read(root);
            double residual = residual(pass, readings.tail().value());
            if (root == window.from() && isReached(pass, readings.tail()) && root * step >= sum.end(false)) {
                high = Math.min(high, root * step);
                return moveOn(pass, false, readings);
            }
            if (root == window.to() && residual < -readings.tail().error() - rounding(pass)) {
                low = Math.max(low, root * step);
                return moveOn(pass, true, readings);
            }
            double x = Math.min(Math.max(root * step, low), high);
            if (!centred
                    && pass.plan().isRough()
                    && !Bucket.containing(sum, x).equals(pass.plan().bucket())) {
                centred = true;
                next = x;
                return true;
            }
            QuantileEstimate estimate = pass.spacing() > 0
                    ? onLattice(pass, root, readings)
                    : onAtom(pass, root, readings.tail()).orElseGet(() -> between(pass, root, readings));
            double allowed = tolerance.allowedError(estimate.value());
            best = best == null || estimate.error() < best.error() ? estimate : best;
            // Only the bracket may bound the error, as beside an end. A shortfall also needs the cdf's deviation.
            boolean onlyBracketed = pass.spacing() == 0 && estimate.cdfDeviation() >= 1;
            if (estimate.error() <= allowed
                    && (!(onlyBracketed || isBesideAtom(pass, root, estimate)) || extraPasses++ >= MOST_EXTRA_PASSES)) {
                best = estimate;
                return false;
            }
            double error = readings.tail().error();
            double wanted = Double.isFinite(estimate.error()) && !pass.grid().exact()
                    ? error * Math.min(Math.max(allowed, pass.spacing() * step / 16) / estimate.error(), 0.5)
                    : Math.min(error / 4, tolerance.relative() * p.smallerTail());
            branch = law.tree().refine(branch, x, p.tail(pass.plan().upper()), readings.tail(), wanted);
        }
        reason = branch.failure();
        return false;
    }

    /** Whether the estimate leaves open if the quantile is on an atom, which would change its allocation. */
    private static boolean isBesideAtom(Pass pass, double root, QuantileEstimate estimate) {
        double reach = estimate.error() / pass.grid().step();
        return pass.atoms()
                .flatMap(atoms -> atoms.nearest(root, root - reach, root + reach))
                .filter(atom -> estimate.error() > atom.value().error())
                .isPresent();
    }

    /** F − p, from the pass's own tail. */
    private double residual(Pass pass, double tail) {
        return pass.plan().upper() ? p.survival() - tail : tail - p.cdf();
    }

    /** How far a cdf on a lattice may be below p and still reach it. */
    private double rounding(Pass pass) {
        return pass.grid().exact() ? p.rounding() : 0;
    }

    private CdfSample sample(Pass pass, Reading tail) {
        return CdfSample.of(0, Probability.ofTail(tail.value(), pass.plan().upper(), tail.error()));
    }

    private boolean isReached(Pass pass, Reading tail) {
        return pass.grid().exact() ? p.isReachedBy(sample(pass, tail)) : residual(pass, tail.value()) >= tail.error();
    }

    /** Where the pass's cdf reaches p, or the end of the window that is nearest to doing so. */
    private double solve(Pass pass) {
        double from = pass.window().from();
        double to = pass.window().to();
        double slack = rounding(pass);
        if (residual(pass, pass.tailAndDensity(to)[0]) < -slack) {
            return to;
        }
        if (residual(pass, pass.tailAndDensity(from)[0]) >= -slack) {
            return from;
        }
        boolean exact = pass.grid().exact();
        double x = from / 2 + to / 2;
        for (int iteration = 0; iteration < MOST_ITERATIONS && (!exact || to - from > 1); iteration++) {
            x = exact ? Math.min(Math.max(Math.rint(x), from + 1), to - 1) : x;
            AtomCorrection.Atom atom = nearestAtom(pass, x, from, to);
            x = atom == null ? x : atom.position();
            double[] at = pass.tailAndDensity(x);
            double residual = residual(pass, at[0]);
            if (atom != null
                    && residual >= -p.rounding()
                    && residual - atom.mass().value() < -p.rounding()) {
                return x;
            }
            from = residual < -slack ? x : from;
            to = residual < -slack ? to : x;
            // Newton's step on the logarithm of the tail.
            boolean upper = pass.plan().upper();
            double move = (upper ? 1 : -1) * StrictMath.log(at[0] / p.tail(upper)) * at[0] / at[1];
            if (!exact && atom == null && (Math.abs(move) <= 1e-9 || to - from <= 4 * Math.ulp(x))) {
                return x + move > from && x + move < to ? x + move : x;
            }
            boolean trusted = x + move > from && x + move < to && (iteration < 6 || iteration % 2 == 0);
            x = trusted ? x + move : from / 2 + to / 2;
        }
        return exact ? to : x;
    }

    private static AtomCorrection.@Nullable Atom nearestAtom(Pass pass, double x, double from, double to) {
        return pass.atoms().flatMap(atoms -> atoms.nearest(x, from, to)).orElse(null);
    }

    /** The atom on a root, if the cdf surely reaches p there and not before. */
    private Optional<QuantileEstimate> onAtom(Pass pass, double root, Reading tail) {
        return pass.atoms()
                .flatMap(atoms -> atoms.at(root))
                .filter(atom -> {
                    ValueWithError mass = atom.mass();
                    CdfSample before = sample(
                            pass,
                            tail.plus(
                                    new Reading(mass.value(), 0, 0, mass.error(), 0),
                                    pass.plan().upper() ? 1 : -1));
                    return p.isReachedBy(sample(pass, tail)) && p.isSurelyAbove(before) && !p.isReachedBy(before);
                })
                .map(atom ->
                        new QuantileEstimate(atom.value().value(), atom.value().error(), p.smallerTail()));
    }

    /** The estimate at a root of a smoothed cdf, with the nearest distance at which both sides are sure. */
    private QuantileEstimate between(Pass pass, double root, Pass.Readings readings) {
        double step = pass.grid().step();
        Optional<AtomCorrection.Atom> atom = pass.atoms().flatMap(atoms -> atoms.at(root));
        double uncertain = readings.tail().error()
                + (atom.isPresent()
                        ? 0
                        : Math.abs(residual(pass, readings.tail().value())));
        double slope = readings.density().value() * step;
        double first = Math.max(slope > 0 ? 1.02 * uncertain / slope : 1, 4 * Math.ulp(root));
        double farthest = 0;
        double deviation = uncertain;
        for (int side = -1; side <= 1; side += 2) {
            double edge = side < 0 ? pass.window().from() : pass.window().to();
            for (double distance = first; ; distance *= 2) {
                boolean inside = distance < side * (edge - root);
                double x = inside ? root + side * distance : edge;
                Reading tail = pass.read(x).tail();
                double residual = residual(pass, tail.value());
                if (side * residual > tail.error()) {
                    farthest = Math.max(farthest, Math.abs(x - root) * step);
                    deviation = Math.max(deviation, Math.abs(residual) + tail.error());
                    break;
                }
                if (!inside) {
                    farthest = Math.max(farthest, Math.abs((side < 0 ? low : high) - root * step));
                    deviation = 1;
                    break;
                }
            }
        }
        double value = atom.map(found -> found.value().value()).orElse(law.threshold(pass, root));
        return new QuantileEstimate(value, farthest + Math.ulp(value), deviation);
    }

    /** The estimate at a point of a lattice. It is exact if that point surely reaches p and the one before does not. */
    private QuantileEstimate onLattice(Pass pass, double root, Pass.Readings readings) {
        double unit = sum.unit().orElseThrow().step();
        boolean exact = pass.grid().exact();
        double point = exact ? root : Math.ceil(root / pass.spacing() - 0.5);
        double last = exact ? pass.window().to() : Math.floor(pass.window().to() / pass.spacing() - 0.5);
        double first = exact ? pass.window().from() : Math.ceil(pass.window().from() / pass.spacing() - 0.5);
        Reading atPoint = exact ? readings.tail() : tailAtPoint(pass, point);
        double points = 1.02 * atPoint.error() / (readings.density().value() * unit);
        double stride =
                !exact && points > 1 && Double.isFinite(points) && pass.atoms().isEmpty() ? Math.ceil(points) : 1;
        double above = point;
        Reading atAbove = atPoint;
        while (above < last && above * unit < high && !p.isReachedBy(sample(pass, atAbove))) {
            above = Math.min(point + 2 * (above - point) + stride, last);
            atAbove = tailAtPoint(pass, above);
        }
        double below = point;
        Reading atBelow = atPoint;
        boolean sure = false;
        while (!sure && below > first) {
            below = Math.max(point - 2 * (point - below) - stride, first);
            atBelow = tailAtPoint(pass, below);
            CdfSample sample = sample(pass, atBelow);
            sure = (below + 0.5) * unit < sum.end(false) || (p.isSurelyAbove(sample) && !p.isReachedBy(sample));
        }
        boolean reached = above * unit >= high || p.isReachedBy(sample(pass, atAbove));
        double error = Math.max(
                reached ? (above - point) * unit : high - point * unit,
                sure ? (point - below - 1) * unit : point * unit - low);
        double deviation = Math.max(
                Math.abs(residual(pass, atAbove.value())) + atAbove.error(),
                Math.abs(residual(pass, atBelow.value())) + atBelow.error());
        return new QuantileEstimate(law.valueOfPoint(point), error, reached && sure ? deviation : 1);
    }

    private static Reading tailAtPoint(Pass pass, double point) {
        return pass.read(ConvolvedSum.positionOfPoint(pass, point)).tail();
    }

    /**
     * Extrapolates the log-odds beyond the window, as a power of the distance from the end ahead or from the centre.
     */
    private boolean moveOn(Pass pass, boolean up, Pass.Readings atEdge) {
        Window window = pass.window();
        double step = pass.grid().step();
        double edge = (up ? window.to() : window.from()) * step;
        double middle = Math.rint(window.from() / 2 + window.to() / 2);
        double sign = up ? 1 : -1;
        double end = sum.end(up);
        double pole = Double.isFinite(end) && Math.abs(end - edge) < 2 * Math.abs(sum.end(!up) - edge)
                ? end
                : sign * Math.min(sign * sum.centre(), sign * edge - window.width() * step * 2);
        double logDistance = StrictMath.log(Math.abs(edge - pole));
        CdfSample sample = sample(pass, atEdge.tail());
        double inner = sample(pass, atEdge.tail().withValue(pass.tailAndDensity(middle)[0]))
                .logOdds();
        double move = (p.logOdds() - sample.logOdds())
                * (logDistance - StrictMath.log(Math.abs(middle * step - pole)))
                / (sample.logOdds() - inner);
        double outward = pole == end ? -1 : 1;
        boolean resolved = sample.smallerTail() > sample.error() && outward * move > 0 && Double.isFinite(move);
        move = outward * (resolved ? Math.min(outward * move, MOST_LOG_MOVE) : 1.5);
        next = pole + (edge - pole) * StrictMath.exp(move);
        if (!(next > low && next < high)) {
            next = Double.isFinite(high - low)
                    ? BatchRootFinder.midpoint(low, high)
                    : edge + sign * window.width() * step;
        }
        centred = false;
        return high > low;
    }
}
