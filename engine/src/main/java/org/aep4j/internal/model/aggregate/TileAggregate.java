package org.aep4j.internal.model.aggregate;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.Aggregate;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.recipe.RecipeHolder;

/** A function of the risks that is evaluated a tile at a time. Immutable; what it makes belongs to one thread. */
public abstract class TileAggregate extends RecipeHolder implements Aggregate {
    /** The function at some points, for each node of a tile. An undefined value is NaN. */
    public interface Values {
        void run(TileMath math, double[][] inputs, int count);

        /** To be read only, before the inputs change. */
        double[] output(int index);
    }

    /** Intervals that hold the function's values over a tile of boxes. */
    public interface Ranges {
        void run(TileMath math, double[][] from, double[][] to, int count);

        double[] low(int output);

        double[] high(int output);

        boolean mayBeUndefined(int box);

        boolean isUndefined(int box);
    }

    /** Work that is done once, for all threads. */
    public interface Plan {
        /** The arrays that each evaluator holds. */
        int registers();

        Values newValues(int capacity);

        Ranges newRanges(int capacity);
    }

    public static TileAggregate of(Aggregate aggregate) {
        return aggregate instanceof TileAggregate builtIn ? builtIn : new UserAggregate(aggregate);
    }

    /**
     * Plans the function at several points together.
     *
     * @param points for each point, the input that each risk is read from
     * @param slopes for each point, the risks whose partial derivatives follow its value among the outputs
     */
    public abstract Plan plan(int[][] points, int[][] slopes);

    /** Plans the function alone, with each risk read from the input at its own position. */
    public final Plan planAtOnePoint(int dimension) {
        return plan(new int[][] {IntStream.range(0, dimension).toArray()}, new int[1][0]);
    }

    /** Whether the function may depend on this risk. */
    public abstract boolean uses(int risk);

    /** For each min, max and abs that is known, a function whose sign tells its branch. */
    public abstract List<TileAggregate> switches();

    /** Whether ranges are proved for values and derivatives, instead of assumed from an increasing function. */
    public abstract boolean isTransparent();

    /** Whether this adds up each risk once, and does nothing else. */
    public abstract boolean isSum();

    /** What messages call a risk. */
    public abstract String label(int risk);

    public abstract void checkDimension(int dimension);
}
