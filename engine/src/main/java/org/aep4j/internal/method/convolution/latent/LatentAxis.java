package org.aep4j.internal.method.convolution.latent;

import org.aep4j.internal.numerics.kernel.TileMath;

/** One component of the latent variable, as a measure on a real coordinate. */
sealed interface LatentAxis permits NormalScoreAxis, WholeNumberAxis {
    /** The measure's density, which the rules multiply with their weights. */
    double density(double x);

    /** A bound on the mass beyond x, upward for a direction of 1 and downward for −1. */
    double massBeyond(double x, int direction);

    /** Replaces each coordinate with the component's value. */
    void toValues(TileMath math, double[] x, int count);

    /** The rule for the coordinates between two ends. */
    PanelNodes panel(double from, double to);

    /** Where a panel is halved. */
    double middle(double from, double to);

    /** The other end of a new panel that starts at x. */
    double nextEnd(double x, int direction);

    /** The rule that an integral along this axis starts with, for a node of this weight. */
    AxisRule firstRule(RuleNode owner, double weight, ErrorBudget budget);
}
