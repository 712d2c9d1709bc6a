package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.aep4j.internal.method.convolution.transform.TooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Gives each latent node a line that keeps it within its budget. Short periods come first, and few lines, since a tile
 * has one.
 */
final class LineChoice {
    /** A node that rounding keeps from its budget may have this much more than the least score. Chosen. */
    private static final double SLACK = 3;

    /** The longest periods, with and without a latent variable. Chosen: a pass then needs up to 300 MB. */
    private static final int LONGEST = 1 << 20;

    private static final int LONGEST_ALONE = 1 << 22;

    private record Choice(int tilt, LineInversion inversion) {}

    private final TiltRule rule;
    private final Window window;
    private final int longest;
    private final List<Choice> choices = new ArrayList<>();
    private volatile boolean overBudget;

    LineChoice(TiltRule rule, Window window, boolean dependent) {
        this.rule = rule;
        this.window = window;
        this.longest = dependent ? LONGEST : window.grid().exact() ? LONGEST_ALONE : LONGEST_ALONE / 2;
        if (rule.leastPeriod() > longest / 2) {
            throw new TooLargeException();
        }
    }

    /** The lines so far, in the order in which they were made. */
    List<LineInversion> inversions() {
        return choices.stream().map(Choice::inversion).toList();
    }

    /** Whether some node could not be kept within its budget. */
    boolean isOverBudget() {
        return overBudget;
    }

    /**
     * Settles a node if a tail can be neglected or a known line serves, the preferred one first. Several threads may do
     * this at once.
     */
    void settleOnKnown(NodeState node, @Nullable LineInversion preferred) {
        double above = rule.scoreOfNeglect(node.exponents, true);
        double below = rule.scoreOfNeglect(node.exponents, false);
        double attainable = rule.leastScore(node.exponents) + SLACK;
        if (Math.min(above, below) <= Math.max(node.budget, attainable)) {
            node.upper = above < below;
            settle(node, rule.errorOfNeglect(node.exponents, node.upper), Math.min(above, below));
            return;
        }
        double[] scores = new double[rule.size()];
        for (int round = 0; round < 2; round++) {
            for (Choice choice : choices) {
                if ((choice.inversion == preferred) == (round == 0)) {
                    rule.scores(node.exponents, choice.inversion.line().period(), scores);
                    if (scores[choice.tilt] <= Math.max(node.budget, attainable)) {
                        settle(node, choice, scores[choice.tilt]);
                        return;
                    }
                }
            }
        }
    }

    /** Settles the other nodes, on new lines. */
    void settleRest(List<NodeState> nodes) {
        List<NodeState> left = nodes.stream().filter(node -> !node.settled).toList();
        for (int period = rule.leastPeriod(); !left.isEmpty(); period *= 2) {
            double[][] scores = new double[left.size()][rule.size()];
            double[] allowed = new double[left.size()];
            for (int i = 0; i < scores.length; i++) {
                Checkpoint.poll();
                rule.scores(left.get(i).exponents, period, scores[i]);
                allowed[i] = allowedScore(left.get(i), period, least(scores[i]));
            }
            for (int tilt = mostServing(left, scores, allowed); tilt >= 0; tilt = mostServing(left, scores, allowed)) {
                Choice choice = choice(tilt, period);
                for (int i = 0; i < scores.length; i++) {
                    if (!left.get(i).settled && scores[i][tilt] <= allowed[i]) {
                        settle(left.get(i), choice, scores[i][tilt]);
                    }
                }
            }
            left = left.stream().filter(node -> !node.settled).toList();
            if (period == longest && !left.isEmpty()) {
                throw new TooLargeException();
            }
        }
    }

    /** A node's budget, or what rounding allows, or the best score of this period if a longer one would not pay. */
    private double allowedScore(NodeState node, int period, double best) {
        double allowed = Math.max(node.budget, rule.leastScore(node.exponents) + SLACK);
        if (best <= allowed || (period < rule.ampleLength() && period < longest) || Double.isInfinite(best)) {
            return allowed;
        }
        double[] longer = new double[rule.size()];
        rule.scores(node.exponents, 2 * period, longer);
        return period == longest || least(longer) > best - 1 ? best + 1 : allowed;
    }

    private static double least(double[] scores) {
        double least = Double.POSITIVE_INFINITY;
        for (double score : scores) {
            least = Math.min(least, score);
        }
        return least;
    }

    /** The tilt that serves the most unsettled nodes, and among those with the most to spare. It is −1 if none does. */
    private int mostServing(List<NodeState> nodes, double[][] scores, double[] allowed) {
        int best = -1;
        int most = 0;
        double mostSpare = 0;
        for (int tilt = 0; tilt < rule.size(); tilt++) {
            int served = 0;
            double spare = Double.POSITIVE_INFINITY;
            for (int i = 0; i < scores.length; i++) {
                if (!nodes.get(i).settled && scores[i][tilt] <= allowed[i]) {
                    served++;
                    spare = Math.min(spare, allowed[i] - scores[i][tilt]);
                }
            }
            if (served > most || (served > 0 && served == most && spare > mostSpare)) {
                best = tilt;
                most = served;
                mostSpare = spare;
            }
        }
        return best;
    }

    private Choice choice(int tilt, int period) {
        for (Choice choice : choices) {
            if (choice.tilt == tilt && choice.inversion.line().period() == period) {
                return choice;
            }
        }
        BromwichLine line = new BromwichLine(window.grid(), rule.tilt(tilt), period);
        Choice choice = new Choice(tilt, new LineInversion(line, window.middle()));
        choices.add(choice);
        return choice;
    }

    private void settle(NodeState node, Choice choice, double score) {
        node.inversion = choice.inversion;
        node.upper = choice.inversion.isUpper();
        settle(
                node,
                rule.error(node.exponents, choice.tilt, choice.inversion.line().period(), node.mean),
                score);
    }

    private void settle(NodeState node, InversionError error, double score) {
        node.error = error;
        node.settled = true;
        node.exponents = new double[0];
        if (score > node.budget) {
            overBudget = true;
        }
    }
}
