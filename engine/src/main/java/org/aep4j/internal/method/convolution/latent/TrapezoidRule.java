package org.aep4j.internal.method.convolution.latent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.aep4j.internal.method.convolution.latent.ErrorTerm.Kind;

/**
 * The trapezoid rule in a normal score, with a step that is halved. Only the intervals that matter get new nodes. The
 * others become <em>gaps</em>, whose mass times the greater value at their ends counts as error.
 */
final class TrapezoidRule implements AxisRule {
    /** The greatest spacing of the nodes that extend a rule. Chosen: they only look for the integrand. */
    private static final double SEARCH_STEP = 1.8;
    /** The most parts into which one refinement cuts a gap. Chosen; it affects only the cost. */
    private static final int MOST_PARTS = 4;
    /**
     * Panels take over from a rule that would need more nodes than this to resolve a step. Chosen as about what they
     * need; it affects only the cost.
     */
    private static final int MOST_FOR_STEP = 600;
    /** The most by which that need is taken to exceed the nodes in hand. Chosen; it affects only the cost. */
    private static final int MOST_GROWTH = 8;

    private final RuleNode owner;
    private final NormalScoreAxis axis;
    private double step;
    /** Their coordinates are multiples of the step. */
    private List<RuleNode> nodes = new ArrayList<>();
    /** By node, a bound on the mass up to the next. */
    private double[] masses = {};

    private List<NullRules> nullRules = List.of();

    private TrapezoidRule(RuleNode owner, NormalScoreAxis axis, double step) {
        this.owner = owner;
        this.axis = axis;
        this.step = step;
    }

    static TrapezoidRule first(RuleNode owner, NormalScoreAxis axis, double weight, ErrorBudget budget) {
        TrapezoidRule rule = new TrapezoidRule(owner, axis, axis.firstStep());
        rule.nodes.add(owner.child(axis, 0));
        rule.extend(-1, rule.step, weight, budget);
        rule.extend(1, rule.step, weight, budget);
        return rule;
    }

    /** A node at a multiple of a spacing, which is the step times a power of two. Equal multiples give equal bits. */
    private RuleNode node(double multiple, double spacing) {
        return owner.child(axis, multiple * spacing);
    }

    /** Gives a new node the inner nodes that both its neighbours have, which saves the rounds that found those. */
    private static RuleNode between(RuleNode left, RuleNode node, RuleNode right) {
        if (left.rule instanceof TrapezoidRule first && right.rule instanceof TrapezoidRule second) {
            TrapezoidRule rule = new TrapezoidRule(node, first.axis, Math.max(first.step, second.step));
            int next = 0;
            for (RuleNode one : first.nodes) {
                while (next + 1 < second.nodes.size() && second.nodes.get(next).coordinate < one.coordinate) {
                    next++;
                }
                RuleNode other = second.nodes.get(next);
                if (other.coordinate == one.coordinate) {
                    rule.nodes.add(between(one, node.child(first.axis, one.coordinate), other));
                }
            }
            rule.setWeights();
            node.rule = rule;
        }
        return node;
    }

    @Override
    public List<RuleNode> nodes() {
        return nodes;
    }

    @Override
    public List<NullRules> nullRules() {
        return nullRules;
    }

    private void setWeights() {
        masses = new double[nodes.size()];
        for (int i = 0; i < masses.length; i++) {
            RuleNode node = nodes.get(i);
            masses[i] = i + 1 < masses.length ? axis.massBetween(node.coordinate, nodes.get(i + 1).coordinate) : 0;
            node.weight = step * node.density;
            double gaps = (isGap(i - 1) ? masses[i - 1] : 0) + (isGap(i) ? masses[i] : 0);
            node.influence = node.weight + gaps;
            node.greatestInfluence = Math.max(node.influence, Math.max(masses[Math.max(i - 1, 0)], masses[i]));
        }
        owner.invalidate();
    }

    private double length(int interval) {
        return nodes.get(interval + 1).coordinate - nodes.get(interval).coordinate;
    }

    private boolean isGap(int interval) {
        return interval >= 0 && interval + 1 < nodes.size() && length(interval) > 1.5 * step;
    }

    /** Adds what an interval could contribute, if the integrand is at most as large as at its ends. */
    private double[] addBound(int interval, double[] sums) {
        double[] left = nodes.get(interval).values;
        double[] right = nodes.get(interval + 1).values;
        for (int c = 0; c < sums.length; c++) {
            sums[c] += masses[interval] * Math.max(Math.abs(left[c]), Math.abs(right[c]));
        }
        return sums;
    }

    private double[] bound(int interval) {
        return addBound(interval, new double[owner.values.length]);
    }

    private double end(int direction) {
        return nodes.get(direction < 0 ? 0 : nodes.size() - 1).coordinate;
    }

    @Override
    public List<ErrorTerm> estimate(ErrorBudget budget) {
        double[] inGaps = new double[owner.values.length];
        double[] coveredMasses = masses.clone();
        int gaps = 0;
        for (int i = 0; i < nodes.size(); i++) {
            if (isGap(i)) {
                addBound(i, inGaps);
                coveredMasses[i] = 0;
                gaps++;
            }
        }
        NullRules spectrum = TrapezoidSpectrum.estimate(nodes, step, axis.leastWidth(), coveredMasses);
        nullRules = List.of(spectrum);
        return List.of(
                endTerm(-1, budget),
                endTerm(1, budget),
                new ErrorTerm(Kind.GAPS, inGaps, 2, this::narrowGaps),
                new ErrorTerm(Kind.DISCRETISATION, spectrum.errors(), nodes.size() - gaps, this::refine));
    }

    private ErrorTerm endTerm(int direction, ErrorBudget budget) {
        double[] errors = budget.boundsTimes(axis.massBeyond(end(direction), direction));
        return new ErrorTerm(Kind.END, errors, 1, (weight, now) -> {
            double spacing =
                    Math.scalb(step, Math.max(Math.getExponent(Math.min(SEARCH_STEP, axis.widestStep()) / step), 0));
            addEnd(direction, spacing);
            extend(direction, spacing, weight, now);
        });
    }

    private void extend(int direction, double spacing, double weight, ErrorBudget budget) {
        for (double x = end(direction);
                Math.abs(x) < NormalScoreAxis.REACH
                        && budget.reaches(owner.squaredRadius() + x * x)
                        && !budget.isNegligible(owner.depth, weight * axis.massBeyond(x, direction));
                x = end(direction)) {
            addEnd(direction, spacing);
        }
        setWeights();
    }

    private void addEnd(int direction, double spacing) {
        double multiple = Math.floor((direction * end(direction) + step / 2) / spacing) + 1;
        if ((multiple - 1) * spacing < NormalScoreAxis.REACH) {
            nodes.add(direction < 0 ? 0 : nodes.size(), node(direction * multiple, spacing));
        }
    }

    /** Which of the eligible intervals matter, by their bounds. The worst always does. */
    private BitSet worthRefining(IntPredicate eligible, double weight, ErrorBudget budget) {
        double[] shares = new double[nodes.size() - 1];
        Arrays.setAll(shares, i -> eligible.test(i) ? weight * budget.share(bound(i)) : 0);
        double worst = Arrays.stream(shares).max().orElse(0);
        double least = Math.min(budget.negligibleShare(owner.depth), worst / 2);
        BitSet chosen = new BitSet();
        for (int i = 0; i < shares.length; i++) {
            chosen.set(i, shares[i] > least);
        }
        return chosen;
    }

    private void narrowGaps(double weight, ErrorBudget budget) {
        cut(worthRefining(this::isGap, weight, budget));
    }

    private void refine(double weight, ErrorBudget budget) {
        BitSet chosen = worthRefining(interval -> true, weight, budget);
        if (chosen.cardinality() * Math.min(step / axis.leastWidth(), MOST_GROWTH) > MOST_FOR_STEP
                && TrapezoidSpectrum.isLikeStep(nodes, step, budget)) {
            owner.rule = panels(chosen);
        } else {
            step /= 2;
            cut(chosen);
        }
    }

    /** Adds nodes to the chosen intervals, if they are gaps. */
    private void cut(BitSet chosen) {
        List<RuleNode> all = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            all.add(nodes.get(i));
            if (isGap(i) && chosen.get(i)) {
                RuleNode left = nodes.get(i);
                RuleNode right = nodes.get(i + 1);
                double spacing = step;
                while (length(i) > MOST_PARTS * spacing + step / 2) {
                    spacing *= 2;
                }
                double multiple = Math.floor((left.coordinate + step / 2) / spacing) + 1;
                for (; multiple * spacing < right.coordinate - step / 2; multiple++) {
                    all.add(between(left, node(multiple, spacing), right));
                }
            }
        }
        nodes = all;
        setWeights();
    }

    /** Panels over the chosen intervals, each over as many of them as it has points. */
    private LatentPanelRule panels(BitSet chosen) {
        // A gap keeps its bounds, so it cannot end at a node that this round has added, which has no values yet.
        for (int i = 0; i + 1 < nodes.size(); i++) {
            chosen.set(i, chosen.get(i) || nodes.get(i).stale || nodes.get(i + 1).stale);
        }
        LatentPanelRule rule = new LatentPanelRule(owner, axis);
        for (int from = 0, to = 1; to < nodes.size(); from = to++) {
            boolean covered = chosen.get(from);
            double[] bounds = bound(from);
            while (to + 1 < nodes.size() && chosen.get(to) == covered && (!covered || to - from < PanelNodes.COUNT)) {
                addBound(to++, bounds);
            }
            if (covered) {
                rule.appendPanel(nodes.get(from).coordinate, nodes.get(to).coordinate);
            } else {
                rule.appendGap(nodes.get(from).coordinate, nodes.get(to).coordinate, bounds);
            }
        }
        return rule;
    }
}
