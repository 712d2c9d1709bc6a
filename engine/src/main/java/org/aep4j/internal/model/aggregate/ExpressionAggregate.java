package org.aep4j.internal.model.aggregate;

import java.util.List;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.model.expression.Expression;
import org.aep4j.internal.model.expression.IntervalInterpreter;
import org.aep4j.internal.model.expression.PointInterpreter;
import org.aep4j.internal.model.expression.Program;
import org.aep4j.internal.numerics.kernel.TileMath;

/** An aggregate that was written as an expression. */
public final class ExpressionAggregate extends TileAggregate {
    /** More kinks are left to the quadrature to find. */
    private static final int MOST_SWITCHES = 64;

    private final Expression expression;
    private final boolean[] used;
    private final Plan atOnePoint;
    private final boolean sum;

    public ExpressionAggregate(Expression expression) {
        this.expression = expression;
        this.atOnePoint = new Compiled(expression.compile(new int[][] {expression.identity()}, new int[1][0]));
        this.used = expression.usedRisks();
        this.sum = expression.isSum();
    }

    @Override
    public double apply(double... x) {
        checkDimension(x.length);
        double[][] inputs = new double[x.length][1];
        for (int risk = 0; risk < x.length; risk++) {
            inputs[risk][0] = x[risk];
        }
        Values values = atOnePoint.newValues(1);
        values.run(TileMath.scalar(1), inputs, 1);
        double value = values.output(0)[0];
        if (Double.isNaN(value)) {
            throw AggregationProblem.undefined(this, x);
        }
        return value;
    }

    @Override
    public Plan plan(int[][] points, int[][] slopes) {
        return new Compiled(expression.compile(points, slopes));
    }

    @Override
    public boolean isTransparent() {
        return true;
    }

    @Override
    public boolean isSum() {
        return sum;
    }

    @Override
    public boolean uses(int risk) {
        return used[risk];
    }

    @Override
    public List<TileAggregate> switches() {
        return expression.switchingFunctions(MOST_SWITCHES).stream()
                .<TileAggregate>map(ExpressionAggregate::new)
                .toList();
    }

    @Override
    public String label(int risk) {
        return expression.label(risk);
    }

    @Override
    public void checkDimension(int dimension) {
        if (dimension != expression.dimension()) {
            throw new InvalidInputException(
                    "aggregate", "was written for " + expression.dimension() + " risks, but is given " + dimension);
        }
    }

    private record Compiled(Program program) implements Plan {
        @Override
        public int registers() {
            return program.registers();
        }

        @Override
        public Values newValues(int capacity) {
            return new Points(program, capacity);
        }

        @Override
        public Ranges newRanges(int capacity) {
            return new Intervals(program, capacity);
        }
    }

    private static final class Points extends PointInterpreter implements Values {
        Points(Program program, int capacity) {
            super(program, capacity);
        }
    }

    private static final class Intervals extends IntervalInterpreter implements Ranges {
        Intervals(Program program, int capacity) {
            super(program, capacity);
        }
    }
}
