package org.aep4j.internal.model.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.numerics.DecimalUnit;

/** A parsed function of the risks. Immutable. */
public final class Expression {
    private final List<ExpressionNode> nodes;
    private final int result;
    private final Variables variables;

    private Expression(Tape tape, int result, List<String> names) {
        this.nodes = List.copyOf(tape.nodes());
        this.result = result;
        this.variables = new Variables(List.copyOf(names));
    }

    /**
     * Parses an expression, and collects its {@link LikeTerms}. There is one name for each risk, which is empty if it
     * has none.
     */
    public static Expression parse(String text, List<String> names) {
        Tape tape = new Tape();
        int typed = Parser.parse(text, names, tape);
        Tape rewritten = new Tape();
        OptionalInt collected = LikeTerms.collect(tape, typed, rewritten);
        return new Expression(collected.isPresent() ? rewritten : tape, collected.orElse(typed), names);
    }

    /** x1 + ... + xd. */
    public static Expression sum(List<String> names) {
        Tape tape = new Tape();
        int sum = tape.constant(0);
        for (int risk = 0; risk < names.size(); risk++) {
            sum = tape.binary(Operation.ADD, sum, tape.input(risk));
        }
        return new Expression(tape, sum, names);
    }

    /** This expression plus one more risk, which comes last. */
    public Expression plusRisk() {
        Tape tape = new Tape();
        int sum = tape.binary(Operation.ADD, tape.copy(nodes, result, identity()), tape.input(dimension()));
        List<String> names = new ArrayList<>(variables.names());
        names.add("");
        return new Expression(tape, sum, names);
    }

    public int dimension() {
        return variables.names().size();
    }

    /** What messages call a risk. */
    public String label(int risk) {
        return variables.label(risk);
    }

    /** Whether this adds up each risk once, and does nothing else. */
    public boolean isSum() {
        boolean[] seen = new boolean[result + 1];
        List<Integer> pending = new ArrayList<>(List.of(result));
        int inputs = 0;
        while (!pending.isEmpty()) {
            int index = pending.remove(pending.size() - 1);
            ExpressionNode node = nodes.get(index);
            if (seen[index] || (node.operation() != Operation.ADD && node.operation() != Operation.INPUT)) {
                return false;
            }
            seen[index] = true;
            if (node.operation() == Operation.ADD) {
                pending.addAll(List.of(node.left(), node.right()));
            } else {
                inputs++;
            }
        }
        return inputs == dimension();
    }

    /** Its weights and its constant, if it is linear in the risks. */
    public Optional<LinearForm> linearForm() {
        return LinearForm.of(nodes, result, dimension());
    }

    /** Its function of each risk on the range between these ends, if it is a sum of piecewise-linear ones. */
    public Optional<SeparableForm> separableForm(IntToDoubleFunction lowerEnd, IntToDoubleFunction upperEnd) {
        Tape tape = new Tape();
        int copy = tape.copy(nodes, result, identity());
        return tape.nodes().stream().allMatch(node -> Double.isFinite(node.number()))
                ? LikeTerms.byRisk(tape, copy).map(sum -> SeparableForm.of(sum, lowerEnd, upperEnd))
                : Optional.empty();
    }

    /** The unit to which it is exact at these amounts of each risk, as {@link DecimalPlaces} finds it. */
    public Optional<DecimalUnit> decimalUnit(IntFunction<DoubleStream> amounts) {
        return DecimalPlaces.unitOf(nodes, result, amounts);
    }

    /** By risk, whether it appears in the expression. */
    public boolean[] usedRisks() {
        boolean[] needed = ExpressionNode.neededBy(nodes, result);
        boolean[] used = new boolean[dimension()];
        for (int i = 0; i <= result; i++) {
            if (needed[i] && nodes.get(i).operation() == Operation.INPUT) {
                used[(int) nodes.get(i).number()] = true;
            }
        }
        return used;
    }

    /**
     * The switching functions of at most this many of its kinks: a − b for min(a, b) and max(a, b), and a for abs(a).
     * The sign of one tells which branch is taken.
     */
    public List<Expression> switchingFunctions(int most) {
        boolean[] needed = ExpressionNode.neededBy(nodes, result);
        List<Expression> functions = new ArrayList<>();
        for (int i = 0; i <= result && functions.size() < most; i++) {
            ExpressionNode node = nodes.get(i);
            if (needed[i]
                    && List.of(Operation.MIN, Operation.MAX, Operation.ABS).contains(node.operation())) {
                Tape tape = new Tape();
                int left = tape.copy(nodes, node.left(), identity());
                int right = node.right() == ExpressionNode.NONE
                        ? tape.constant(0)
                        : tape.copy(nodes, node.right(), identity());
                functions.add(new Expression(tape, tape.binary(Operation.SUBTRACT, left, right), variables.names()));
            }
        }
        return functions;
    }

    /** The {@link CriticalValues} from these points of each risk, unless an operation has more pairs than this. */
    public Optional<double[]> criticalValues(IntFunction<double[]> pointsOf, int mostPairs) {
        return CriticalValues.of(nodes, result, pointsOf, mostPairs);
    }

    /** The map under which risk k is read from input k. */
    public int[] identity() {
        return IntStream.range(0, dimension()).toArray();
    }

    /**
     * Compiles the expression at several points together, so that they share common subexpressions.
     *
     * @param points for each point, the input that each risk is read from
     * @param partials for each point, the risks whose partial derivatives follow its value among the outputs
     */
    public Program compile(int[][] points, int[][] partials) {
        Tape tape = new Tape();
        List<Integer> outputs = new ArrayList<>();
        for (int point = 0; point < points.length; point++) {
            int value = tape.copy(nodes, result, points[point]);
            outputs.add(value);
            for (int risk : partials[point]) {
                outputs.add(Derivative.of(tape, value, points[point][risk]));
            }
        }
        return new Program(tape.nodes(), outputs);
    }
}
