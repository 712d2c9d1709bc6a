package org.aep4j.internal.method.convolution.latent;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.ErrorTerm.Kind;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * One integral over a latent variable, an axis at a time. Each node of an axis has a rule of its own along the next, so
 * only the last axis must resolve a sharp ridge, and only where it matters. A round evaluates all new leaves as one
 * batch, and then refines the rules whose errors are largest for their cost.
 */
final class IteratedIntegral {
    /** The share of the allowed error that a round leaves unrefined. Chosen; it affects only the cost. */
    private static final double LEFT_SHARE = 0.8;
    /** The most by which a round's new leaves are taken to exceed their estimate. Chosen; it affects only the cost. */
    private static final int MOST_UNDERESTIMATE = 64;
    /** The greatest relative error that may be put down to noise. Chosen; a stall leaves the stated error as it is. */
    private static final double GREATEST_NOISE = 1e-6;

    /**
     * An error term in the whole integral.
     *
     * @param weight that of the rule's owner
     * @param merit its share of the allowed error, for each new leaf
     * @param premature whether the errors of inner rules may be all that it shows
     */
    private record Proposal(ErrorTerm term, double weight, double merit, int cost, boolean premature) {}

    private final LatentVariable latent;
    private final LatentIntegrand integrand;
    private final ErrorBudget budget;
    private final List<LatentAxis> axes;
    private final RuleNode root;
    private int evaluated;
    /** The share of the allowed error, and the leaves, when that share was last halved. */
    private double shareAtProgress = Double.POSITIVE_INFINITY;

    private int evaluatedAtProgress;

    IteratedIntegral(LatentVariable latent, LatentIntegrand integrand, List<Tolerance> tolerances) {
        this.latent = latent;
        this.integrand = integrand;
        int dimension = latent.components().size();
        this.budget = new ErrorBudget(integrand, tolerances, dimension);
        this.axes = latent.components().stream()
                .map(component -> axis(component, dimension, budget.leastRelative() / dimension))
                .toList();
        this.root = new RuleNode(tolerances.size());
    }

    private static LatentAxis axis(LatentComponent component, int dimension, double tolerance) {
        if (component instanceof LatentComponent.NormalFactor factor) {
            return NormalScoreAxis.of((math, scores, count) -> {}, factor.posteriorSd(), dimension, tolerance);
        }
        return component instanceof LatentComponent.Continuous continuous
                ? NormalScoreAxis.of(continuous.fromNormalScore(), 0, dimension, tolerance)
                : new WholeNumberAxis((LatentComponent.LogWholeNumber) component);
    }

    /** The first round is always made. */
    LatentIntegral run(int mostNodes) {
        Batch batch = newLeaves();
        while (true) {
            evaluate(batch);
            update(root);
            budget.allowFor(root.values);
            if (budget.share(root.errors) <= 1 || hasStalled()) {
                return result();
            }
            List<Proposal> chosen = choose();
            // A refinement cannot be undone, so the result is taken first if the limit may be passed.
            long expected = chosen.stream().mapToLong(Proposal::cost).sum();
            LatentIntegral last = evaluated + MOST_UNDERESTIMATE * expected > mostNodes ? result() : null;
            chosen.forEach(proposal -> proposal.term.remedy().apply(proposal.weight, budget));
            batch = newLeaves();
            if (last != null && (long) evaluated + batch.leaves.size() > mostNodes) {
                return last;
            }
            if (!root.stale) {
                return result();
            }
        }
    }

    /** Whether small errors have stopped falling. Even a step's would have halved twice, so they are the values' noise. */
    private boolean hasStalled() {
        double share = budget.share(root.errors);
        boolean small = IntStream.range(0, root.values.length)
                .allMatch(c -> root.errors[c] <= Math.max(budget.allowed(c), GREATEST_NOISE * Math.abs(root.values[c])));
        if (!small || share < shareAtProgress / 2) {
            shareAtProgress = share;
            evaluatedAtProgress = evaluated;
        }
        return evaluated > (long) evaluatedAtProgress << (axes.size() + 1);
    }

    /** Leaves, with bounds on their weights. */
    private record Batch(List<RuleNode> leaves, DoubleArrayList weights) {}

    private Batch newLeaves() {
        Batch batch = new Batch(new ArrayList<>(), new DoubleArrayList());
        collect(root, 1, batch);
        return batch;
    }

    private void collect(RuleNode node, double weight, Batch batch) {
        if (!node.stale) {
            return;
        }
        if (node.depth == axes.size()) {
            batch.leaves.add(node);
            batch.weights.add(weight);
            return;
        }
        Checkpoint.poll();
        if (node.rule == null) {
            node.rule = axes.get(node.depth).firstRule(node, weight, budget);
        }
        for (RuleNode child : node.rule.nodes()) {
            collect(child, weight * child.greatestInfluence, batch);
        }
    }

    private void evaluate(Batch batch) {
        int count = batch.leaves.size();
        if (count == 0) {
            return;
        }
        TileMath math = TileMath.scalar(count);
        double[][] coordinates = new double[axes.size()][TileMath.padded(count)];
        for (int i = 0; i < count; i++) {
            for (RuleNode node = batch.leaves.get(i); node.parent != null; node = node.parent) {
                coordinates[node.depth - 1][i] = node.coordinate;
            }
        }
        for (int axis = 0; axis < coordinates.length; axis++) {
            axes.get(axis).toValues(math, coordinates[axis], count);
            coordinates[axis] = Arrays.copyOf(coordinates[axis], count);
        }
        double[][] values =
                integrand.evaluate(new LatentNodes(latent.prepare(coordinates), batch.weights.toDoubleArray()));
        for (int i = 0; i < count; i++) {
            RuleNode leaf = batch.leaves.get(i);
            leaf.index = evaluated++;
            leaf.stale = false;
            for (int c = 0; c < leaf.values.length; c++) {
                leaf.values[c] = values[c][i];
                if (!Double.isFinite(values[c][i])) {
                    throw new IllegalStateException("an integrand over the latent variable is " + values[c][i]);
                }
            }
        }
    }

    private void update(RuleNode node) {
        AxisRule rule = node.rule;
        if (!node.stale || rule == null) {
            return;
        }
        Checkpoint.poll();
        Arrays.fill(node.values, 0);
        Arrays.fill(node.errors, 0);
        node.leaves = 0;
        for (RuleNode child : rule.nodes()) {
            update(child);
            add(child.weight, child.values, node.values);
            add(child.influence, child.errors, node.errors);
            node.leaves += child.leaves;
        }
        node.inheritedErrors = node.errors.clone();
        node.terms = rule.estimate(budget);
        node.terms.forEach(term -> add(1, term.errors(), node.errors));
        node.stale = false;
    }

    private static void add(double factor, double[] addends, double[] sums) {
        for (int c = 0; c < sums.length; c++) {
            sums[c] += factor * addends[c];
        }
    }

    /** The refinements of the next round. */
    private List<Proposal> choose() {
        List<Proposal> all = new ArrayList<>();
        int[] rules = new int[axes.size()];
        propose(root, 1, all, rules);
        budget.setRules(rules);
        all.sort(Comparator.comparingDouble(Proposal::merit));
        List<Proposal> chosen = new ArrayList<>();
        double[] left = new double[root.values.length];
        double[] unexplored = new double[left.length];
        for (Proposal proposal : all) {
            double[] more = left.clone();
            add(proposal.weight, proposal.term.errors(), more);
            if (budget.share(more) <= LEFT_SHARE) {
                left = more;
            } else {
                chosen.add(proposal);
                add(proposal.term.kind() == Kind.END ? proposal.weight : 0, proposal.term.errors(), unexplored);
            }
        }
        // While more may lie beyond the ends than has been found, the allowed error says little.
        if (IntStream.range(0, left.length)
                .anyMatch(c -> unexplored[c] > Math.max(Math.abs(root.values[c]), budget.allowed(c)))) {
            budget.searchFarther();
            chosen.removeIf(proposal -> proposal.term.kind() != Kind.END);
        } else if (!chosen.stream().allMatch(Proposal::premature)) {
            chosen.removeIf(Proposal::premature);
        }
        return chosen;
    }

    private void propose(RuleNode node, double weight, List<Proposal> all, int[] rules) {
        if (node.rule == null) {
            return;
        }
        Checkpoint.poll();
        rules[node.depth]++;
        double inherited = budget.share(node.inheritedErrors);
        for (ErrorTerm term : node.terms) {
            double share = budget.share(term.errors());
            int cost =
                    Math.max(term.newNodes() * (node.leaves / node.rule.nodes().size()), 1);
            boolean premature = term.kind() == Kind.DISCRETISATION && inherited > share;
            if (share > 0) {
                all.add(new Proposal(term, weight, weight * share / cost, cost, premature));
            }
        }
        if (node.depth + 1 < axes.size()) {
            for (RuleNode child : node.rule.nodes()) {
                propose(child, weight * child.influence, all, rules);
            }
        }
    }

    private LatentIntegral result() {
        double[] weights = new double[evaluated];
        root.addWeights(1, weights);
        List<ValueWithError> integrals = new ArrayList<>();
        for (int c = 0; c < root.values.length; c++) {
            double value = root.values[c];
            double rounding = axes.isEmpty() ? 0 : ErrorBudget.ROUNDING * Math.abs(value);
            integrals.add(new ValueWithError(value, root.errors[c] + rounding));
        }
        return new LatentIntegral(weights, integrals, axes.isEmpty() ? List.of() : nullRules());
    }

    /**
     * The null rules of all parts, added with random signs. The parts' errors may all have one sign, so the sums are
     * scaled by the ratio of the sum of this integrand's estimates to the root of the sum of their squares.
     */
    private List<double[]> nullRules() {
        double[][] sums = new double[NullRules.MOST][evaluated];
        DoubleArrayList shares = new DoubleArrayList();
        addNullRules(root, 1, new SplittableRandom(0), sums, shares);
        double total = Arrays.stream(shares.toDoubleArray()).sum();
        double scale = total > 0 ? total / NullRules.length(shares.toDoubleArray()) : 1;
        for (double[] sum : sums) {
            Arrays.setAll(sum, i -> scale * sum[i]);
        }
        return List.of(sums);
    }

    private void addNullRules(
            RuleNode node, double weight, SplittableRandom signs, double[][] sums, DoubleArrayList shares) {
        if (node.rule == null) {
            return;
        }
        Checkpoint.poll();
        for (NullRules part : node.rule.nullRules()) {
            int first = shares.size();
            shares.add(weight * budget.share(part.errors()));
            for (int k = 0; k < part.weights().length; k++) {
                double factor = signs.nextBoolean() ? weight : -weight;
                for (int i = 0; i < part.nodes().size(); i++) {
                    RuleNode child = part.nodes().get(i);
                    child.addWeights(factor * part.weights()[k][i] * child.density, sums[(first + k) % sums.length]);
                }
            }
        }
        for (RuleNode child : node.rule.nodes()) {
            addNullRules(child, weight * child.weight, signs, sums, shares);
        }
    }
}
