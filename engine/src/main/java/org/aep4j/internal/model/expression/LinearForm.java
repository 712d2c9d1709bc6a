package org.aep4j.internal.model.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An expression that is a constant plus a weighted sum of the risks, such as x1 + x2 − 0.5·(x3 − 10). Immutable. */
public final class LinearForm {
    private final double[] weights;
    private double constant;

    private LinearForm(int dimension) {
        this.weights = new double[dimension];
    }

    /** x1 + ... + xd. */
    public static LinearForm sum(int dimension) {
        LinearForm form = new LinearForm(dimension);
        Arrays.fill(form.weights, 1);
        return form;
    }

    /** The form of a result, if it is linear. Each node hands the factor that it has in the result to its operands. */
    static Optional<LinearForm> of(List<ExpressionNode> nodes, int result, int dimension) {
        LinearForm form = new LinearForm(dimension);
        double[] factors = new double[result + 1];
        factors[result] = 1;
        for (int i = result; i >= 0; i--) {
            if (factors[i] != 0 && !form.distribute(nodes, nodes.get(i), factors[i], factors)) {
                return Optional.empty();
            }
        }
        return Optional.of(form)
                .filter(linear -> Double.isFinite(Arrays.stream(linear.weights).sum() + linear.constant));
    }

    /** Returns false if the node is not linear in its operands. */
    private boolean distribute(List<ExpressionNode> nodes, ExpressionNode node, double factor, double[] factors) {
        Operation operation = node.operation();
        if (operation == Operation.CONSTANT) {
            constant += factor * node.number();
        } else if (operation == Operation.INPUT) {
            weights[(int) node.number()] += factor;
        } else if (operation == Operation.NEGATE) {
            factors[node.left()] -= factor;
        } else if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
            factors[node.left()] += factor;
            factors[node.right()] += operation == Operation.ADD ? factor : -factor;
        } else if (operation == Operation.MULTIPLY && isConstant(nodes.get(node.left()))) {
            factors[node.right()] += factor * nodes.get(node.left()).number();
        } else if (operation == Operation.MULTIPLY && isConstant(nodes.get(node.right()))) {
            factors[node.left()] += factor * nodes.get(node.right()).number();
        } else if (operation == Operation.DIVIDE && isConstant(nodes.get(node.right()))) {
            factors[node.left()] += factor / nodes.get(node.right()).number();
        } else {
            return false;
        }
        return true;
    }

    private static boolean isConstant(ExpressionNode node) {
        return node.operation() == Operation.CONSTANT;
    }

    public double weight(int risk) {
        return weights[risk];
    }

    public double constant() {
        return constant;
    }
}
