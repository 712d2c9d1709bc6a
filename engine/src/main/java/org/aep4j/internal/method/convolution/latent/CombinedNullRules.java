package org.aep4j.internal.method.convolution.latent;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * A few null rules for a whole integral: those of all its parts, added with random signs. The parts' errors may all
 * have one sign, so the sums are scaled by the ratio of the sum of the parts' estimates to the root of their squares'
 * sum.
 */
final class CombinedNullRules {
    private final ErrorBudget budget;
    private final double[][] sums;
    private final SplittableRandom signs = new SplittableRandom(0);
    /** By part, its share of the allowed error. */
    private final DoubleArrayList shares = new DoubleArrayList();

    private CombinedNullRules(int leaves, ErrorBudget budget) {
        this.budget = budget;
        this.sums = new double[NullRules.MOST][leaves];
    }

    /** Weights by the leaves' indexes. */
    static List<double[]> of(RuleNode root, int leaves, ErrorBudget budget) {
        CombinedNullRules rules = new CombinedNullRules(leaves, budget);
        rules.add(root, 1);
        double[] shares = rules.shares.toDoubleArray();
        double total = Arrays.stream(shares).reduce(0, Double::sum);
        double scale = total > 0 && Double.isFinite(total) ? total / NullRules.length(shares) : 1;
        for (double[] sum : rules.sums) {
            Arrays.setAll(sum, i -> scale * sum[i]);
        }
        return List.of(rules.sums);
    }

    private void add(RuleNode node, double weight) {
        if (node.rule == null) {
            return;
        }
        Checkpoint.poll();
        for (NullRules part : node.rule.nullRules()) {
            for (int k = 0; k < part.weights().length; k++) {
                double factor = signs.nextBoolean() ? weight : -weight;
                double[] sum = sums[(shares.size() + k) % sums.length];
                for (int i = 0; i < part.nodes().size(); i++) {
                    RuleNode child = part.nodes().get(i);
                    child.addWeights(factor * part.weights()[k][i] * child.density, sum);
                }
            }
            shares.add(weight * budget.share(part.errors()));
        }
        for (RuleNode child : node.rule.nodes()) {
            add(child, weight * child.weight);
        }
    }
}
