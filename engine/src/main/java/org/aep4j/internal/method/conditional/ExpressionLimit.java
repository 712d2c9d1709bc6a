package org.aep4j.internal.method.conditional;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.roots.BatchRootFinder;
import org.jspecify.annotations.Nullable;

/** For any other aggregate, the room is a root. A path holds each risk's own value, and then the threshold. */
final class ExpressionLimit implements IntegrationLimit {
    private final SequentialConditioning conditioning;
    private final List<OrientedMarginal> risks;
    private final TileAggregate.Plan plan;
    private final TileAggregate.Values values;
    private final TileAggregate.Values[] kinkValues;
    /** By risk, as the aggregate reads them. */
    private final double[][] inputs;

    private final BatchRootFinder crossing = new BatchRootFinder(PathEvaluator.TILE);
    private final int[] lanes = new int[PathEvaluator.TILE];
    private final int[][] work = new int[2][PathEvaluator.TILE];
    private TileAggregate.@Nullable Ranges ranges;

    ExpressionLimit(SequentialConditioning conditioning, TileAggregate.Plan plan) {
        this.conditioning = conditioning;
        this.risks = conditioning.risks();
        this.plan = plan;
        this.values = plan.newValues(PathEvaluator.TILE);
        this.kinkValues = conditioning.kinks.plans().stream()
                .map(kink -> kink.newValues(PathEvaluator.TILE))
                .toArray(TileAggregate.Values[]::new);
        this.inputs = new double[conditioning.problem.dimension()][PathEvaluator.TILE];
        double[] idle = PointEvaluator.idlePoint(conditioning.problem);
        for (int risk = 0; risk < inputs.length; risk++) {
            Arrays.fill(inputs[risk], idle[risk]);
        }
    }

    @Override
    public int columns() {
        return risks.size() + 1;
    }

    @Override
    public void start(double threshold, double[][] path, int count) {
        Arrays.fill(path[risks.size()], 0, count, threshold);
    }

    @Override
    public void advance(int position, double[][] path, double[] x, int count) {
        setOwn(position, x, path[position], count);
    }

    private void setOwn(int position, double[] x, double[] own, int count) {
        double direction = risks.get(position).direction;
        for (int i = 0; i < count; i++) {
            own[i] = direction * x[i] + 0.0;
        }
    }

    private void load(int position, double[][] path, double[] x, int[] chosen, int count) {
        for (int earlier = 0; earlier < position; earlier++) {
            double[] from = path[earlier];
            double[] to = inputs[risks.get(earlier).index];
            for (int i = 0; i < count; i++) {
                to[i] = from[chosen[i]];
            }
        }
        setOwn(position, x, inputs[risks.get(position).index], count);
    }

    @Override
    public void limit(TileMath math, RemainingRiskValues rest, double[][] path, double[] out, int count) {
        for (int k = 0; k < rest.values.length; k++) {
            OrientedMarginal later = risks.get(rest.position + 1 + k);
            double value = later.direction * Math.min(Math.max(rest.values[k], -FARTHEST), FARTHEST) + 0.0;
            Arrays.fill(inputs[later.index], 0, count, value);
        }
        double[] thresholds = path[risks.size()];
        BatchRootFinder.Excess excess = (x, chosen, open) -> {
            load(rest.position, path, x, chosen, open);
            double[] aggregate = evaluate(math, rest.caution, open);
            for (int i = 0; i < open; i++) {
                x[i] = aggregate[i] - thresholds[chosen[i]];
            }
        };
        solve(excess, rest.position, conditioning.kinks.isSmooth(), out, count);
    }

    /** With the rest far out, terms can cancel to nothing, and only an interval still tells the side. */
    private double[] evaluate(TileMath math, RemainingRiskValues.Caution caution, int count) {
        if (caution == RemainingRiskValues.Caution.NONE) {
            values.run(math, inputs, count);
            return values.output(0);
        }
        if (ranges == null) {
            ranges = plan.newRanges(PathEvaluator.TILE);
        }
        ranges.run(math, inputs, inputs, count);
        return caution == RemainingRiskValues.Caution.INNER ? ranges.high(0) : ranges.low(0);
    }

    private void solve(BatchRootFinder.Excess excess, int position, boolean anyZeroWillDo, double[] out, int count) {
        conditioning.grid(position).bracket(excess, crossing, lanes, work, out, count);
        crossing.solve(excess, count, anyZeroWillDo);
        System.arraycopy(crossing.low, 0, out, 0, count);
    }

    @Override
    public void excess(TileMath math, double[][] path, double[] out, int count) {
        for (int position = 0; position < risks.size(); position++) {
            System.arraycopy(path[position], 0, inputs[risks.get(position).index], 0, count);
        }
        double[] aggregate = evaluate(math, RemainingRiskValues.Caution.NONE, count);
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(aggregate[i])) {
                int lane = i;
                throw AggregationProblem.undefined(
                        conditioning.problem.aggregate(),
                        Arrays.stream(inputs).mapToDouble(input -> input[lane]).toArray());
            }
            out[i] = aggregate[i] - path[risks.size()][i];
        }
    }

    @Override
    public void kink(TileMath math, int position, int kink, double[][] path, double[] out, int count) {
        TileAggregate.Values side = kinkValues[kink];
        // The side that a kink starts on differs from path to path.
        double[] orientation = math.borrow();
        Arrays.fill(orientation, 0, count, 1);
        BatchRootFinder.Excess excess = (x, chosen, open) -> {
            load(position, path, x, chosen, open);
            side.run(math, inputs, open);
            for (int i = 0; i < open; i++) {
                x[i] = orientation[chosen[i]] * side.output(0)[i];
            }
        };
        Arrays.setAll(lanes, lane -> lane);
        Arrays.fill(out, 0, count, conditioning.grid(position).get(0));
        excess.at(out, lanes, count);
        for (int i = 0; i < count; i++) {
            orientation[i] = out[i] > 0 ? -1 : 1;
        }
        solve(excess, position, false, out, count);
        math.release(orientation);
    }
}
