package org.aep4j.internal.model.aggregate;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import org.aep4j.Aggregate;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A user's function, called one point at a time. It is taken to be increasing, and its slopes are differences. */
final class UserAggregate extends TileAggregate {
    /** Slopes only steer where a box is cut, so their error costs no accuracy. */
    private static final double RELATIVE_STEP = 1e-7;

    private final Aggregate function;

    UserAggregate(Aggregate function) {
        this.function = function;
    }

    @Override
    public double apply(double... x) {
        return Checkpoint.userValue(() -> function.apply(x));
    }

    @Override
    public boolean isTransparent() {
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
    public List<TileAggregate> switches() {
        return List.of();
    }

    @Override
    public String label(int risk) {
        return "x" + (risk + 1);
    }

    @Override
    public void checkDimension(int dimension) {}

    @Override
    public Plan plan(int[][] points, int[][] slopes) {
        return new Plan() {
            @Override
            public int registers() {
                return points.length
                        + Arrays.stream(slopes).mapToInt(risks -> risks.length).sum();
            }

            @Override
            public Values newValues(int capacity) {
                return new Calls(points, slopes, new double[registers()][capacity]);
            }

            @Override
            public Ranges newRanges(int capacity) {
                return new Corners(points[0].length, capacity);
            }
        };
    }

    private final class Calls implements Values {
        private final int[][] points;
        private final int[][] slopes;
        private final double[][] outputs;

        Calls(int[][] points, int[][] slopes, double[][] outputs) {
            this.points = points;
            this.slopes = slopes;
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
                    for (int risk : slopes[point]) {
                        double at = x[risk];
                        x[risk] = at + RELATIVE_STEP * (at == 0 ? 1 : Math.abs(at));
                        outputs[output++][i] = (apply(x) - value) / (x[risk] - at);
                        x[risk] = at;
                    }
                }
            }
        }

        @Override
        public double[] output(int index) {
            return outputs[index];
        }
    }

    /** An increasing function is least and greatest at the ends of a box's diagonal. */
    private final class Corners implements Ranges {
        private final double[] x;
        private final double[] low;
        private final double[] high;

        Corners(int dimension, int capacity) {
            x = new double[dimension];
            low = new double[capacity];
            high = new double[capacity];
        }

        @Override
        public void run(TileMath math, double[][] from, double[][] to, int count) {
            for (int i = 0; i < count; i++) {
                low[i] = at(from, i, Double.NEGATIVE_INFINITY);
                high[i] = at(to, i, Double.POSITIVE_INFINITY);
                if (low[i] - high[i] > 1e-9 * Math.abs(low[i])) {
                    throw AggregationProblem.userFunctionFalls(UserAggregate.this, x);
                }
            }
        }

        private double at(double[][] corner, int box, double ifUnbounded) {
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
