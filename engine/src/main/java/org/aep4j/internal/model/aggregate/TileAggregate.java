package org.aep4j.internal.model.aggregate;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.internal.model.expression.LinearForm;
import org.aep4j.internal.model.expression.SeparableForm;
import org.aep4j.internal.numerics.DecimalUnit;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.RecipeHolder;

/** The aggregate f, evaluated a tile at a time. Immutable; the evaluators that it makes belong to one thread. */
public abstract class TileAggregate extends RecipeHolder implements Aggregate {
    /** Evaluates a plan's outputs in each lane of a tile. An undefined value is NaN. */
    public interface AggregateValues {
        void run(TileMath math, double[][] inputs, int count);

        /** An output of the last run. It is to be read only, and before the inputs change. */
        double[] output(int index);
    }

    /** Encloses a plan's outputs in intervals, over each box of a tile. */
    public interface AggregateRanges {
        void run(TileMath math, double[][] from, double[][] to, int count);

        double[] low(int output);

        double[] high(int output);

        /** Whether the function may be undefined somewhere in this box. */
        boolean mayBeUndefined(int box);

        /** Whether it is undefined all over this box, beyond any rounding. */
        boolean isUndefined(int box);
    }

    /** The aggregate compiled for a list of outputs. It is made once, and each thread makes its evaluators from it. */
    public interface AggregatePlan {
        /** The number of arrays that each evaluator holds, for the memory budget. */
        int registers();

        AggregateValues newValues(int capacity);

        AggregateRanges newRanges(int capacity);
    }

    public static TileAggregate of(Aggregate aggregate) {
        return aggregate instanceof TileAggregate builtIn ? builtIn : new UserAggregate(aggregate);
    }

    /**
     * Compiles the function at several points together, such as the corners of a box.
     *
     * @param points for each point, the input that each risk is read from
     * @param partials for each point, the risks whose partial derivatives follow its value among the outputs
     */
    public abstract AggregatePlan plan(int[][] points, int[][] partials);

    /** Compiles the value alone, with risk k read from input k. */
    public final AggregatePlan planAtOnePoint(int dimension) {
        return plan(new int[][] {IntStream.range(0, dimension).toArray()}, new int[1][0]);
    }

    /** Whether the function may depend on this risk. */
    public abstract boolean uses(int risk);

    /**
     * The switching functions of the known kinks: for each min, max and abs, a function whose sign tells its branch.
     */
    public abstract List<TileAggregate> switchingFunctions();

    /**
     * From each risk's ends and breakpoints, the values at which the function may be flat, or have an atom or a
     * singular density. It may list others too. Empty if they are too many, or cannot be known.
     */
    public Optional<double[]> criticalValues(IntFunction<double[]> pointsOf) {
        return Optional.empty();
    }

    /**
     * Whether this is an expression, whose ranges and derivatives are proved. A user's function is opaque, and its
     * ranges rest on the assumption that it is increasing.
     */
    public abstract boolean isSymbolic();

    /** Whether this adds up each risk once, and does nothing else. */
    public abstract boolean isSum();

    /** Its weights and its constant, if it is known to be linear in the risks, as a sum is. */
    public Optional<LinearForm> linearForm() {
        return Optional.empty();
    }

    /** Its function of each risk on the range between these ends, if it is a sum of piecewise-linear ones. */
    public Optional<SeparableForm> separableForm(IntToDoubleFunction lowerEnd, IntToDoubleFunction upperEnd) {
        return Optional.empty();
    }

    /** The unit to which its values are known to be exact, at these amounts of each risk. */
    public Optional<DecimalUnit> decimalUnit(IntFunction<DoubleStream> amounts) {
        return Optional.empty();
    }

    /** What messages call a risk. */
    public abstract String label(int risk);

    /** Refuses a number of risks that the function was not written for. */
    public abstract void checkDimension(int dimension);
}
