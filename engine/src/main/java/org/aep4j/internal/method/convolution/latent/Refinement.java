package org.aep4j.internal.method.convolution.latent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.ErrorTerm.Kind;

/**
 * The remedy for one error term, as the whole integral sees it.
 *
 * @param weight that of the rule's owner
 * @param merit the term's share of the allowed error, for each new leaf
 * @param cost about how many leaves it adds
 * @param premature whether the errors of inner rules may be all that the term shows
 */
record Refinement(ErrorTerm term, double weight, double merit, int cost, boolean premature) {
    /** The share of the allowed error that a round leaves unrefined. Chosen; it affects only the cost. */
    private static final double LEFT_SHARE = 0.8;

    void apply(ErrorBudget budget) {
        term.remedy().apply(weight, budget);
    }

    /** Those of the next round: all but the ones of least merit, whose errors together are allowed. */
    static List<Refinement> choose(RuleNode root, int dimension, ErrorBudget budget) {
        List<Refinement> all = new ArrayList<>();
        int[] rules = new int[dimension];
        list(root, 1, budget, all, rules);
        budget.setRules(rules);
        all.sort(Comparator.comparingDouble(Refinement::merit));
        List<Refinement> chosen = new ArrayList<>();
        double[] left = new double[root.values.length];
        double[] unexplored = new double[left.length];
        for (Refinement refinement : all) {
            double[] errors = refinement.term.errors();
            double[] more = left.clone();
            ErrorTerm.add(refinement.weight, errors, more);
            if (budget.share(more) <= LEFT_SHARE) {
                left = more;
            } else {
                chosen.add(refinement);
                ErrorTerm.add(refinement.term.kind() == Kind.END ? refinement.weight : 0, errors, unexplored);
            }
        }
        // While more may lie beyond the ends than has been found, the allowed error says little.
        if (IntStream.range(0, left.length)
                .anyMatch(c -> unexplored[c] > Math.max(Math.abs(root.values[c]), budget.allowed(c)))) {
            budget.searchFarther();
            chosen.removeIf(refinement -> refinement.term.kind() != Kind.END);
        } else if (!chosen.stream().allMatch(Refinement::premature)) {
            chosen.removeIf(Refinement::premature);
        }
        return chosen;
    }

    /** Lists those below a node of this weight, and counts the rules by axis. */
    private static void list(RuleNode node, double weight, ErrorBudget budget, List<Refinement> all, int[] rules) {
        if (node.rule == null) {
            return;
        }
        Checkpoint.poll();
        rules[node.depth]++;
        List<RuleNode> children = node.rule.nodes();
        double inherited = budget.share(node.inheritedErrors);
        for (ErrorTerm term : node.terms) {
            double share = budget.share(term.errors());
            int cost = Math.max(term.newNodes() * (node.leaves / children.size()), 1);
            boolean premature = term.kind() == Kind.DISCRETISATION && inherited > share;
            if (share > 0) {
                all.add(new Refinement(term, weight, weight * share / cost, cost, premature));
            }
        }
        for (RuleNode child : children) {
            list(child, weight * child.influence, budget, all, rules);
        }
    }
}
