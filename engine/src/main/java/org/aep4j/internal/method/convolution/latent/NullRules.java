package org.aep4j.internal.method.convolution.latent;

import java.util.List;

/**
 * Weights on some nodes of a rule that give 0 for a resolved integrand. They multiply the nodes' densities.
 *
 * @param errors by component, the estimate that they gave
 */
@SuppressWarnings("ArrayRecordComponent")
record NullRules(List<RuleNode> nodes, double[][] weights, double[] errors) {
    /** The most that any rule has. */
    static final int MOST = 5;

    /** The result of one of them for a component. */
    static double apply(double[] weights, List<RuleNode> nodes, int component) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            RuleNode node = nodes.get(i);
            sum += weights[i] * node.density * node.values[component];
        }
        return sum;
    }

    /** The length of a vector whose squares may underflow. */
    static double length(double... parts) {
        double largest = Double.MIN_NORMAL;
        for (double part : parts) {
            largest = Math.max(largest, Math.abs(part));
        }
        double sum = 0;
        for (double part : parts) {
            sum += (part / largest) * (part / largest);
        }
        return largest * Math.sqrt(sum);
    }

    /**
     * The error that a step could cause where the density falls steeply. Only the node on its far side sees it, so it
     * can exceed the amplitude that null rules show by the ratio of the interval's mass to that node's weight.
     *
     * @param masses by node, that of the interval up to the next, or 0 if its error is counted elsewhere
     */
    static double hiddenStep(List<RuleNode> nodes, double[] masses, int component, double amplitude) {
        double greatest = 0;
        for (int i = 0; i + 1 < nodes.size(); i++) {
            RuleNode left = nodes.get(i);
            RuleNode right = nodes.get(i + 1);
            double jump = Math.abs(right.values[component] - left.values[component]);
            double weight = left.density < right.density ? left.weight : right.weight;
            greatest = Math.max(greatest, masses[i] * (jump * weight <= amplitude ? jump : amplitude / weight));
        }
        return greatest;
    }
}
