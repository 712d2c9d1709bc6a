package org.aep4j.internal.model.aggregate;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.aep4j.InvalidInputException;
import org.aep4j.internal.model.expression.Expression;
import org.aep4j.internal.model.expression.IntervalInterpreter;
import org.aep4j.internal.model.expression.LinearForm;
import org.aep4j.internal.model.expression.PointInterpreter;
import org.aep4j.internal.model.expression.Program;
import org.aep4j.internal.model.expression.SeparableForm;
import org.aep4j.internal.numerics.DecimalUnit;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** An aggregate that was written as an expression. */
public final class ExpressionAggregate extends TileAggregate {
    /**
     * The most kinks that are located in advance. Quadrature finds further ones by subdividing. Chosen, not fitted;
     * affects only the cost.
     */
    private static final int MOST_KINKS = 64;

    /**
     * The most pairs of operands in one step towards the critical values. Chosen, not fitted; affects only the cost.
     */
    private static final int MOST_PAIRS = 4096;

    private final int dimension;
    private final IntPredicate used;
    private final boolean sum;
    private final Optional<LinearForm> linearForm;

    /** A sum's is made on first use, since a large book seldom needs it. Threads that race make equal ones. */
    private volatile @Nullable Expression expression;

    private volatile @Nullable AggregatePlan atOnePoint;

    public ExpressionAggregate(Expression expression) {
        boolean[] usedRisks = expression.usedRisks();
        this.expression = expression;
        this.dimension = expression.dimension();
        this.used = risk -> usedRisks[risk];
        this.sum = expression.isSum();
        this.linearForm = expression.linearForm();
    }

    private ExpressionAggregate(int dimension) {
        this.dimension = dimension;
        this.used = risk -> true;
        this.sum = true;
        this.linearForm = Optional.of(LinearForm.sum(dimension));
    }

    /** x1 + ... + xd. */
    public static ExpressionAggregate sum(int dimension) {
        return new ExpressionAggregate(dimension);
    }

    private Expression expression() {
        Expression known = expression;
        if (known == null) {
            known = Expression.sum(Collections.nCopies(dimension, ""));
            expression = known;
        }
        return known;
    }

    private AggregatePlan atOnePoint() {
        AggregatePlan known = atOnePoint;
        if (known == null) {
            known = planAtOnePoint(dimension);
            atOnePoint = known;
        }
        return known;
    }

    /** This aggregate plus one more risk, which comes last. */
    public ExpressionAggregate plusRisk() {
        return new ExpressionAggregate(expression().plusRisk());
    }

    @Override
    public double apply(double... x) {
        checkDimension(x.length);
        double[][] inputs = new double[x.length][1];
        for (int risk = 0; risk < x.length; risk++) {
            inputs[risk][0] = x[risk];
        }
        AggregateValues values = atOnePoint().newValues(1);
        values.run(TileMath.scalar(1), inputs, 1);
        double value = values.output(0)[0];
        if (Double.isNaN(value)) {
            throw AggregationProblem.undefined(this, x);
        }
        return value;
    }

    @Override
    public AggregatePlan plan(int[][] points, int[][] partials) {
        return new CompiledExpression(expression().compile(points, partials));
    }

    @Override
    public boolean isSymbolic() {
        return true;
    }

    @Override
    public boolean isSum() {
        return sum;
    }

    @Override
    public Optional<LinearForm> linearForm() {
        return linearForm;
    }

    @Override
    public Optional<SeparableForm> separableForm(IntToDoubleFunction lowerEnd, IntToDoubleFunction upperEnd) {
        return expression().separableForm(lowerEnd, upperEnd);
    }

    @Override
    public Optional<DecimalUnit> decimalUnit(IntFunction<DoubleStream> amounts) {
        return expression().decimalUnit(amounts);
    }

    @Override
    public boolean uses(int risk) {
        return used.test(risk);
    }

    @Override
    public List<TileAggregate> switchingFunctions() {
        if (sum) {
            return List.of();
        }
        return expression().switchingFunctions(MOST_KINKS).stream()
                .<TileAggregate>map(ExpressionAggregate::new)
                .toList();
    }

    @Override
    public Optional<double[]> criticalValues(IntFunction<double[]> pointsOf) {
        return expression().criticalValues(pointsOf, MOST_PAIRS);
    }

    @Override
    public String label(int risk) {
        return expression().label(risk);
    }

    @Override
    public void checkDimension(int risks) {
        if (risks != dimension) {
            throw new InvalidInputException(
                    "aggregate", "was written for " + dimension + " risks, but is given " + risks);
        }
    }

    private record CompiledExpression(Program program) implements AggregatePlan {
        @Override
        public int registers() {
            return program.registers();
        }

        @Override
        public AggregateValues newValues(int capacity) {
            return new ExpressionValues(program, capacity);
        }

        @Override
        public AggregateRanges newRanges(int capacity) {
            return new ExpressionRanges(program, capacity);
        }
    }

    private static final class ExpressionValues extends PointInterpreter implements AggregateValues {
        ExpressionValues(Program program, int capacity) {
            super(program, capacity);
        }
    }

    private static final class ExpressionRanges extends IntervalInterpreter implements AggregateRanges {
        ExpressionRanges(Program program, int capacity) {
            super(program, capacity);
        }
    }
}
