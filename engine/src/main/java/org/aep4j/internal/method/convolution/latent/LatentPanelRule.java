package org.aep4j.internal.method.convolution.latent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.convolution.latent.ErrorTerm.Kind;
import org.jspecify.annotations.Nullable;

/** Adjoining panels, each of which is halved until its rule resolves the integrand. It serves sums and sharp steps. */
final class LatentPanelRule implements AxisRule {
    /** From the highest coefficients to the error. Chosen to cover a step anywhere; it scales the stated error. */
    private static final double FACTOR = 1.5;
    /** The most panels that one refinement adds at an end. Chosen; it affects only the cost. */
    private static final int MOST_ADDED = 4;
    /** More panels than this would only follow the integrand's noise. Chosen; the error then stays as it is. */
    private static final int MOST_PANELS = 512;

    /** An interval with its rule, or else with bounds on what it leaves out. */
    private static final class Panel {
        final double from;
        final double to;
        final List<RuleNode> nodes = new ArrayList<>();
        double[][] nullWeights = {};
        double[] masses = {};
        double @Nullable [] gapBounds;

        Panel(double from, double to) {
            this.from = from;
            this.to = to;
        }
    }

    private final RuleNode owner;
    private final LatentAxis axis;
    private final List<Panel> panels = new ArrayList<>();
    private final List<RuleNode> nodes = new ArrayList<>();
    private final List<NullRules> nullRules = new ArrayList<>();
    private boolean changed;

    LatentPanelRule(RuleNode owner, LatentAxis axis) {
        this.owner = owner;
        this.axis = axis;
    }

    /** The rule for an axis that has no mass below a start. */
    static LatentPanelRule first(RuleNode owner, LatentAxis axis, double start, double weight, ErrorBudget budget) {
        LatentPanelRule rule = new LatentPanelRule(owner, axis);
        rule.appendPanel(start, axis.nextEnd(start, 1));
        rule.extend(1, 1, weight, budget);
        return rule;
    }

    void appendPanel(double from, double to) {
        insert(panels.size(), from, to);
    }

    void appendGap(double from, double to, double[] bounds) {
        Panel gap = new Panel(from, to);
        gap.gapBounds = bounds;
        panels.add(gap);
    }

    private void insert(int index, double from, double to) {
        Panel panel = new Panel(from, to);
        PanelNodes rule = axis.panel(from, to);
        panel.nullWeights = Arrays.stream(rule.nullRules())
                .map(weights -> PanelNodes.scaled(weights, FACTOR))
                .toArray(double[][]::new);
        panel.masses = new double[rule.points().length];
        for (int i = 0; i < panel.masses.length; i++) {
            RuleNode node = owner.child(axis, rule.points()[i]);
            node.weight = rule.weights()[i] * node.density;
            node.influence = node.weight;
            node.greatestInfluence = node.weight;
            if (i > 0) {
                RuleNode left = panel.nodes.get(i - 1);
                panel.masses[i - 1] = (node.coordinate - left.coordinate) * Math.max(left.density, node.density);
                left.greatestInfluence = Math.max(left.greatestInfluence, panel.masses[i - 1]);
                node.greatestInfluence = Math.max(node.weight, panel.masses[i - 1]);
            }
            panel.nodes.add(node);
        }
        panels.add(index, panel);
        changed = true;
        owner.invalidate();
    }

    @Override
    public List<RuleNode> nodes() {
        if (changed) {
            nodes.clear();
            panels.forEach(panel -> nodes.addAll(panel.nodes));
            changed = false;
        }
        return nodes;
    }

    @Override
    public List<NullRules> nullRules() {
        return nullRules;
    }

    @Override
    public List<ErrorTerm> estimate(ErrorBudget budget) {
        nullRules.clear();
        List<ErrorTerm> terms = new ArrayList<>(List.of(endTerm(-1, budget), endTerm(1, budget)));
        for (Panel panel : panels) {
            if (panel.gapBounds != null) {
                terms.add(new ErrorTerm(Kind.GAPS, panel.gapBounds, PanelNodes.COUNT, (weight, now) -> halve(panel)));
            } else if (panel.nullWeights.length > 0) {
                NullRules highest = highestCoefficients(panel);
                nullRules.add(highest);
                terms.add(new ErrorTerm(
                        Kind.DISCRETISATION, highest.errors(), 2 * PanelNodes.COUNT, (weight, now) -> halve(panel)));
            }
        }
        return terms;
    }

    private NullRules highestCoefficients(Panel panel) {
        double[] errors = new double[owner.values.length];
        double[] coefficients = new double[panel.nullWeights.length];
        for (int c = 0; c < errors.length; c++) {
            for (int k = 0; k < coefficients.length; k++) {
                coefficients[k] = NullRules.apply(panel.nullWeights[k], panel.nodes, c);
            }
            double error = NullRules.length(coefficients);
            errors[c] = Math.max(error, NullRules.hiddenStep(panel.nodes, panel.masses, c, error / FACTOR));
        }
        return new NullRules(panel.nodes, panel.nullWeights, errors);
    }

    private void halve(Panel panel) {
        if (panels.size() >= MOST_PANELS) {
            return;
        }
        int index = panels.indexOf(panel);
        double middle = axis.middle(panel.from, panel.to);
        panels.remove(index);
        insert(index, middle, panel.to);
        insert(index, panel.from, middle);
    }

    private double end(int direction) {
        return direction < 0 ? panels.get(0).from : panels.get(panels.size() - 1).to;
    }

    private ErrorTerm endTerm(int direction, ErrorBudget budget) {
        double[] errors = budget.boundsTimes(axis.massBeyond(end(direction), direction));
        return new ErrorTerm(Kind.END, errors, PanelNodes.COUNT, (weight, now) -> {
            addEnd(direction);
            extend(direction, MOST_ADDED - 1, weight, now);
        });
    }

    private void extend(int direction, int most, double weight, ErrorBudget budget) {
        for (int k = 0;
                k < most && !budget.isNegligible(owner.depth, weight * axis.massBeyond(end(direction), direction));
                k++) {
            addEnd(direction);
        }
    }

    private void addEnd(int direction) {
        double end = end(direction);
        double next = axis.nextEnd(end, direction);
        if (direction * (next - end) > 0) {
            insert(direction < 0 ? 0 : panels.size(), Math.min(end, next), Math.max(end, next));
        }
    }
}
