package org.aep4j.internal.method.convolution.pass;

import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.atoms.Irregularities;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.loss.Truncation;
import org.aep4j.internal.method.convolution.transform.Discretisation;
import org.aep4j.internal.method.convolution.transform.SumTransform;

/** What follows from a pass's plan before any transform. */
record PassSetup(
        MethodCall call,
        CallMonitor monitor,
        LossSum sum,
        Irregularities irregularities,
        PassPlan plan,
        Window window,
        Truncation truncation,
        TiltRule rule) {
    /** The shares of the tolerance for clamps that are not exact, and for unresolved panels. Chosen: both are cheap. */
    private static final double CLAMP_SHARE = 1e-3;

    private static final double PANEL_SHARE = 0.1;

    /** The same for segments that are left out, of which an amount has fewer than the next. Chosen, and derived. */
    private static final double SKIPPED_SHARE = 1e-6;

    private static final double MOST_SEGMENTS = 1 << 16;

    /** The farthest that an amount is followed from its centre, in steps: alone, and with a latent variable. Chosen. */
    private static final double WIDEST_ALONE = 1 << 19;

    private static final double WIDEST = 1 << 15;

    static PassSetup of(MethodCall call, CallMonitor monitor, Irregularities irregularities, PassPlan plan) {
        LossSum sum = irregularities.sum();
        Window window = Window.of(plan.bucket(), plan.grid(sum));
        double step = window.grid().step();
        Truncation truncation = new Truncation(
                sum,
                (window.from() - window.reach()) * step,
                (window.to() + window.reach()) * step,
                new Truncation.Aims(
                        plan.upper(),
                        step,
                        CLAMP_SHARE * plan.tolerance() * plan.smallerTail(),
                        plan.cut(),
                        step * (sum.law().dimension() == 0 ? WIDEST_ALONE : WIDEST) / (plan.isRough() ? 64 : 1)));
        return new PassSetup(
                call, monitor, sum, irregularities, plan, window, truncation, new TiltRule(plan, window, truncation));
    }

    /** Whether the total may have an atom within the window's reach. */
    boolean mayHaveAtoms() {
        double step = window.grid().step();
        return irregularities.mayHaveAtoms(
                (window.from() - window.reach()) * step, (window.to() + window.reach()) * step);
    }

    /** How far a panel's polynomial may miss. The relative error of its rule is then below the power 1.5 of that. */
    double mismatch() {
        return Math.min(Math.max(StrictMath.pow(plan.tolerance() / 1000, 2.0 / 3), 1e-10), 1e-4);
    }

    /** A bound on the probability of the segments that are left out for their small conditional masses. */
    double skippedProbability() {
        return sum.law().dimension() == 0 ? 0 : SKIPPED_SHARE * plan.tolerance() * plan.smallerTail();
    }

    SumTransform newTransform() {
        double amounts = Math.max(sum.total(Loss::expectedAmounts), 1);
        Discretisation discretisation = new Discretisation(
                window.grid(),
                mismatch(),
                PANEL_SHARE * plan.tolerance() * window.width() / 64 / amounts,
                plan.smallerTail(),
                rule.steepestTilt(),
                truncation.cutProbability() > 0,
                skippedProbability() / MOST_SEGMENTS / truncation.mostAmounts());
        return new SumTransform(call, monitor, sum.law(), truncation, discretisation);
    }
}
