package org.aep4j.internal.model.expression;

import static org.aep4j.internal.model.expression.ExpressionNode.NONE;
import static org.hipparchus.fraction.BigFraction.MINUS_ONE;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Collects the like terms in the piecewise-linear parts of an expression, in exact arithmetic on its constants as they
 * were typed. So x − max(x − 10, 0) becomes min(x, 10). As typed it cancels to noise for a large x, its flat stretch is
 * flat only to a rounding, and interval arithmetic can neither bound it nor show that it is monotone.
 *
 * <p>The limits are chosen. They bound the time and the stack; beyond them the expression stays as it was typed.
 */
final class LikeTerms {
    private static final int MOST_INNER_SUMS = 64;

    /** The most bits in a numerator or a denominator. */
    private static final int MOST_BITS = 1024;

    private final Tape source;
    private final Tape target;
    private final SumArguments arguments = new SumArguments();
    private final SumWriter writer;

    /** By node of the source. */
    private final SeparableSum[] sums;

    private LikeTerms(Tape source, int result, Tape target) {
        this.source = source;
        this.target = target;
        this.writer = new SumWriter(target, arguments);
        this.sums = new SeparableSum[result + 1];
    }

    /** Rewrites an expression onto an empty tape, and returns its node. It is empty if that would gain nothing. */
    static OptionalInt collect(Tape source, int result, Tape target) {
        int opposed = new OpposedTerms(source).count(result);
        OptionalInt rewritten = opposed == 0 ? OptionalInt.empty() : new LikeTerms(source, result, target).rewrite();
        return rewritten.stream()
                .filter(node -> new OpposedTerms(target).count(node) <= opposed)
                .findFirst();
    }

    /** The expression as a sum whose arguments are the risks themselves, by their indexes, if it is one. */
    static Optional<SeparableSum> byRisk(Tape source, int result) {
        LikeTerms terms = new LikeTerms(source, result, new Tape());
        if (!bendsSingleRisksOnly(source, result) || !terms.findSums()) {
            return Optional.empty();
        }
        SortedMap<Integer, HingeFunction> functions = new TreeMap<>();
        terms.sums[result].terms().forEach((argument, function) -> {
            ExpressionNode input = terms.target.nodes().get(terms.arguments.nodeOfLeaf(argument));
            functions.put((int) input.number(), function);
        });
        return Optional.of(new SeparableSum(terms.sums[result].constant(), functions));
    }

    /** Whether it is piecewise linear, and each min, max and abs has one risk under it. This takes linear time. */
    private static boolean bendsSingleRisksOnly(Tape source, int result) {
        boolean[] needed = ExpressionNode.neededBy(source.nodes(), result);
        // By node, the least and the greatest index of a risk under it.
        int[] least = new int[result + 1];
        int[] greatest = new int[result + 1];
        for (int i = 0; i <= result; i++) {
            ExpressionNode node = source.nodes().get(i);
            boolean input = node.operation() == Operation.INPUT;
            least[i] = input ? (int) node.number() : Integer.MAX_VALUE;
            greatest[i] = input ? least[i] : -1;
            for (int operand : new int[] {node.left(), node.right()}) {
                if (operand != NONE) {
                    least[i] = Math.min(least[i], least[operand]);
                    greatest[i] = Math.max(greatest[i], greatest[operand]);
                }
            }
            boolean bends = List.of(Operation.MIN, Operation.MAX, Operation.ABS).contains(node.operation());
            if (needed[i] && !input && (!source.isPiecewiseLinear(node) || (bends && least[i] < greatest[i]))) {
                return false;
            }
        }
        return true;
    }

    private OptionalInt rewrite() {
        if (!findSums()) {
            return OptionalInt.empty();
        }
        int rewritten = writer.write(sums[sums.length - 1]);
        return isFaithful(rewritten) ? OptionalInt.of(rewritten) : OptionalInt.empty();
    }

    /** Reads each node as a sum. Returns false if that passes a limit. */
    private boolean findSums() {
        int result = sums.length - 1;
        boolean[] needed = ExpressionNode.neededBy(source.nodes(), result);
        for (int i = 0; i <= result; i++) {
            if (needed[i]) {
                ExpressionNode node = source.nodes().get(i);
                sums[i] = source.isPiecewiseLinear(node) ? sumOf(node) : leafOf(node);
                if (arguments.innerSumCount() > MOST_INNER_SUMS || isTooLong(sums[i], node)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A sum's fractions grow little when it is added to, and long sums would be slow to check each time. */
    private static boolean isTooLong(SeparableSum sum, ExpressionNode node) {
        return node.operation() != Operation.ADD
                && node.operation() != Operation.SUBTRACT
                && sum.terms().values().stream().anyMatch(function -> function.bitLength() > MOST_BITS);
    }

    /**
     * Whether no constant has overflowed, and no leaf is lost that could have been undefined, as in log(x) − log(x).
     */
    private boolean isFaithful(int result) {
        boolean[] needed = ExpressionNode.neededBy(target.nodes(), result);
        return target.nodes().stream().allMatch(node -> Double.isFinite(node.number()))
                && arguments.leafNodes().stream()
                        .allMatch(leaf -> target.nodes().get(leaf).left() == NONE || (leaf <= result && needed[leaf]));
    }

    private SeparableSum leafOf(ExpressionNode node) {
        if (node.operation() == Operation.INPUT) {
            return arguments.leaf(target.input((int) node.number()));
        }
        int left = writer.write(sums[node.left()]);
        int right = node.right() == NONE ? NONE : writer.write(sums[node.right()]);
        return arguments.leaf(target.make(node.operation(), left, right, node.number()));
    }

    private SeparableSum sumOf(ExpressionNode node) {
        if (node.operation() == Operation.CONSTANT) {
            return SeparableSum.of(ExactConstants.of(node.number()));
        }
        SeparableSum a = sums[node.left()];
        SeparableSum b = node.right() == NONE ? a : sums[node.right()];
        return switch (node.operation()) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case NEGATE -> a.times(MINUS_ONE);
            case MULTIPLY -> source.isConstant(node.right()) ? a.times(b.constant()) : b.times(a.constant());
            case DIVIDE -> a.times(b.constant().reciprocal());
            case MAX -> arguments.max(a, b);
            case MIN -> arguments.max(a.times(MINUS_ONE), b.times(MINUS_ONE)).times(MINUS_ONE);
            case ABS -> arguments.max(a, a.times(MINUS_ONE));
            default -> throw new IllegalArgumentException(node.operation() + " is not piecewise linear");
        };
    }
}
