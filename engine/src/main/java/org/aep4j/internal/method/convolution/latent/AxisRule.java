package org.aep4j.internal.method.convolution.latent;

import java.util.List;

/** An adaptive rule along one axis, for the integral that a {@link RuleNode} holds. */
sealed interface AxisRule permits TrapezoidRule, LatentPanelRule {
    /** Its nodes, in rising order and with their weights set. */
    List<RuleNode> nodes();

    /** The parts of its own error, once its nodes have values. */
    List<ErrorTerm> estimate(ErrorBudget budget);

    /** The null rules of the last {@link #estimate}. */
    List<NullRules> nullRules();
}
