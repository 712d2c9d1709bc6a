package org.aep4j.internal.method.convolution.latent;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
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
    /** The most by which a round's new leaves are taken to exceed their estimate. Chosen; it affects only the cost. */
    private static final int MOST_UNDERESTIMATE = 64;
    /** The greatest relative error that may be put down to noise. Chosen; a stall leaves the stated error as it is. */
    private static final double GREATEST_NOISE = 1e-4;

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
            return NormalScoreAxis.of(factor, dimension, tolerance);
        }
        return component instanceof LatentComponent.Continuous continuous
                ? NormalScoreAxis.of(continuous, dimension)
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
            List<Refinement> chosen = Refinement.choose(root, axes.size(), budget);
            // A refinement cannot be undone, so the result is taken first if the limit may be passed.
            long expected = chosen.stream().mapToLong(Refinement::cost).sum();
            LatentIntegral last = evaluated + MOST_UNDERESTIMATE * expected > mostNodes ? result() : null;
            chosen.forEach(refinement -> refinement.apply(budget));
            batch = newLeaves();
            if (last != null && (long) evaluated + batch.leaves.size() > mostNodes) {
                return last;
            }
            if (!root.stale) {
                return result();
            }
        }
    }

    /**
     * Whether small errors have stopped falling. Even a step's would have halved twice, so they are the values' noise.
     */
    private boolean hasStalled() {
        double share = budget.share(root.errors);
        boolean small = IntStream.range(0, root.values.length)
                .allMatch(
                        c -> root.errors[c] <= Math.max(budget.allowed(c), GREATEST_NOISE * Math.abs(root.values[c])));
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
            ErrorTerm.add(child.weight, child.values, node.values);
            ErrorTerm.add(child.influence, child.errors, node.errors);
            node.leaves += child.leaves;
        }
        node.inheritedErrors = node.errors.clone();
        node.terms = rule.estimate(budget);
        node.terms.forEach(term -> ErrorTerm.add(1, term.errors(), node.errors));
        node.stale = false;
    }

    private LatentIntegral result() {
        double[] weights = new double[evaluated];
        root.addWeights(1, weights);
        List<ValueWithError> integrals = new ArrayList<>();
        for (int c = 0; c < root.values.length; c++) {
            double value = root.values[c];
            double rounding = axes.isEmpty() ? 0 : budget.rounding(c, value);
            integrals.add(new ValueWithError(value, root.errors[c] + rounding));
        }
        return new LatentIntegral(
                weights, integrals, axes.isEmpty() ? List.of() : CombinedNullRules.of(root, evaluated, budget));
    }
}
