package org.aep4j.internal.model.aggregate;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import org.aep4j.Aggregate;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A user's Java function, called one point at a time. It is assumed to be increasing, and its partial derivatives are
 * forward differences.
 */
final class UserAggregate extends TileAggregate {
    /**
     * The step of a difference, near the square root of the unit roundoff. Chosen, not fitted. The derivatives only
     * steer where a box is split, so their error costs no accuracy.
     */
    private static final double RELATIVE_STEP = 1e-7;

    /**
     * The relative rounding that a user's function is assumed to stay within, since it has no interval extension. A
     * greater decrease is refused. Chosen, not fitted.
     */
    static final double RELATIVE_ROUNDING = 1e-9;

    private final Aggregate function;

    UserAggregate(Aggregate function) {
        this.function = function;
    }

    @Override
    public double apply(double... x) {
        return Checkpoint.userValue(() -> function.apply(x));
    }

    @Override
    public boolean isSymbolic() {
        return false;
    }

    @Override
    public boolean isSum() {
        return false;
    }

    @Override
    public boolean uses(int risk) {
        return true;
    }

    @Override
    public List<TileAggregate> switchingFunctions() {
        return List.of();
    }

    @Override
    public String label(int risk) {
        return "x" + (risk + 1);
    }

    @Override
    public void checkDimension(int dimension) {}

    @Override
    public AggregatePlan plan(int[][] points, int[][] partials) {
        return new AggregatePlan() {
            @Override
            public int registers() {
                return points.length
                        + Arrays.stream(partials)
                                .mapToInt(risks -> risks.length)
                                .sum();
            }

            @Override
            public AggregateValues newValues(int capacity) {
                return new UserValues(points, partials, new double[registers()][capacity]);
            }

            @Override
            public AggregateRanges newRanges(int capacity) {
                return new UserRanges(points[0].length, capacity);
            }
        };
    }

    private final class UserValues implements AggregateValues {
        private final int[][] points;
        private final int[][] partials;
        private final double[][] outputs;

        UserValues(int[][] points, int[][] partials, double[][] outputs) {
            this.points = points;
            this.partials = partials;
            this.outputs = outputs;
        }

        @Override
        public void run(TileMath math, double[][] inputs, int count) {
            double[] x = new double[points[0].length];
            for (int i = 0; i < count; i++) {
                for (int point = 0, output = 0; point < points.length; point++) {
                    for (int risk = 0; risk < x.length; risk++) {
                        x[risk] = inputs[points[point][risk]][i];
                    }
                    double value = apply(x);
                    outputs[output++][i] = value;
                    for (int risk : partials[point]) {
                        double original = x[risk];
                        x[risk] = original + RELATIVE_STEP * (original == 0 ? 1 : Math.abs(original));
                        outputs[output++][i] = (apply(x) - value) / (x[risk] - original);
                        x[risk] = original;
                    }
                }
            }
        }

        @Override
        public double[] output(int index) {
            return outputs[index];
        }
    }

    /** The range over a box, from its lowest and highest corners, where an increasing function has its extremes. */
    private final class UserRanges implements AggregateRanges {
        private final double[] x;
        private final double[] low;
        private final double[] high;

        UserRanges(int dimension, int capacity) {
            x = new double[dimension];
            low = new double[capacity];
            high = new double[capacity];
        }

        @Override
        public void run(TileMath math, double[][] from, double[][] to, int count) {
            for (int i = 0; i < count; i++) {
                low[i] = valueAt(from, i, Double.NEGATIVE_INFINITY);
                high[i] = valueAt(to, i, Double.POSITIVE_INFINITY);
                if (low[i] - high[i] > RELATIVE_ROUNDING * Math.abs(low[i])) {
                    throw AggregationProblem.userFunctionDecreases(UserAggregate.this, x);
                }
            }
        }

        /** The value at a corner, with infinite coordinates made finite. Only such a corner may give NaN. */
        private double valueAt(double[][] corner, int box, double ifUnbounded) {
            boolean unbounded = false;
            for (int risk = 0; risk < x.length; risk++) {
                x[risk] = Math.min(Math.max(corner[risk][box], -FARTHEST), FARTHEST);
                unbounded |= Double.isInfinite(corner[risk][box]);
            }
            double value = apply(x);
            if (Double.isNaN(value) && !unbounded) {
                throw AggregationProblem.undefined(UserAggregate.this, x);
            }
            return Double.isNaN(value) ? ifUnbounded : value;
        }

        @Override
        public double[] low(int output) {
            return low;
        }

        @Override
        public double[] high(int output) {
            return high;
        }

        @Override
        public boolean isUndefined(int box) {
            return false;
        }

        @Override
        public boolean mayBeUndefined(int box) {
            return false;
        }
    }
}
