package org.aep4j.internal.method.conditional.simulation;

import static org.aep4j.internal.method.conditional.simulation.ClaimsIntegrand.ROUNDING_ULPS;
import static org.aep4j.internal.method.conditional.simulation.Sampler.TILE;

import java.util.Arrays;
import org.aep4j.internal.method.conditional.simulation.ClaimsIntegrand.DrawnRisk;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.aggregate.WeightedSum;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The aggregate at a tile of points whose risks are sums of draws. An atom that only rounding takes beyond the
 * threshold counts as on it, as 0.1 + 0.2 does at 0.3. For one thread.
 */
abstract class DrawnAggregate {
    static DrawnAggregate of(AggregationProblem problem, TileMath math) {
        return problem.weightedSum()
                .<DrawnAggregate>map(DrawnSum::new)
                .orElseGet(() -> new DrawnFunction(problem, math));
    }

    /** Starts new points. */
    abstract void clear();

    /** Adds each draw to the risk in its owner's lane. */
    abstract void add(DrawnRisk risk, double[] draws, int[] owners, int count);

    /** Sets each lane to 1 if its aggregate is at most the threshold, and otherwise to 0. */
    abstract void indicate(double threshold, double[] out, int count);

    /** A bound on what adding a term has rounded, with the term's own rounding. */
    static double rounding(double term, double sum, TileMarginal size) {
        return ROUNDING_ULPS * Math.ulp(Math.max(Math.abs(term), Math.abs(sum)) + size.cancelledInAtoms());
    }

    /** A weighted sum. Its atoms are added apart from its other draws, which may be too small to show beside them. */
    private static final class DrawnSum extends DrawnAggregate {
        private final WeightedSum sum;
        private final double[] atoms = new double[TILE];
        private final double[] atomRounding = new double[TILE];
        private final double[] others = new double[TILE];

        DrawnSum(WeightedSum sum) {
            this.sum = sum;
        }

        @Override
        void clear() {
            Arrays.fill(atoms, sum.constant());
            Arrays.fill(atomRounding, Math.ulp(sum.constant()));
            Arrays.fill(others, 0);
        }

        @Override
        void add(DrawnRisk risk, double[] draws, int[] owners, int count) {
            TileMarginal size = risk.size();
            double weight = sum.weight(risk.index());
            boolean discrete = size.isDiscrete();
            boolean mixed = !discrete && size.mayHaveAtoms();
            for (int i = 0; i < count; i++) {
                int lane = owners[i];
                double term = weight * draws[i];
                if (discrete || (mixed && (size.mayHaveUnknownAtoms() || size.massAt(draws[i]) > 0))) {
                    atoms[lane] += term;
                    atomRounding[lane] += term == 0 ? 0 : rounding(term, atoms[lane], size);
                } else {
                    others[lane] += term;
                }
            }
        }

        @Override
        void indicate(double threshold, double[] out, int count) {
            for (int lane = 0; lane < count; lane++) {
                double room = threshold - atoms[lane];
                out[lane] = others[lane] <= (Math.abs(room) <= atomRounding[lane] ? 0 : room) ? 1 : 0;
            }
        }
    }

    /** Any other function. It counts as at most the threshold if it may be, within the risks' roundings. */
    private static final class DrawnFunction extends DrawnAggregate {
        private final AggregationProblem problem;
        private final TileMath math;
        private final int[] active;
        private final TileAggregate.AggregateValues values;
        private final TileAggregate.AggregateRanges ranges;

        /** By risk and then by lane: the value, and the ends of the interval that rounding leaves. */
        private final double[][] x;

        private final double[][] lows;
        private final double[][] highs;

        DrawnFunction(AggregationProblem problem, TileMath math) {
            TileAggregate.AggregatePlan plan = problem.plan(false);
            this.problem = problem;
            this.math = math;
            this.active = problem.activeRisks();
            this.values = plan.newValues(TILE);
            this.ranges = plan.newRanges(TILE);
            this.x = new double[problem.dimension()][TILE];
            this.lows = new double[x.length][TILE];
            this.highs = new double[x.length][TILE];
            for (int risk = 0; risk < x.length; risk++) {
                fill(risk, problem.joint().lowerEnd(risk));
            }
        }

        private void fill(int risk, double value) {
            Arrays.fill(x[risk], value);
            Arrays.fill(lows[risk], value);
            Arrays.fill(highs[risk], value);
        }

        @Override
        void clear() {
            for (int risk : active) {
                fill(risk, 0);
            }
        }

        @Override
        void add(DrawnRisk risk, double[] draws, int[] owners, int count) {
            int index = risk.index();
            for (int i = 0; i < count; i++) {
                int lane = owners[i];
                double before = x[index][lane];
                x[index][lane] += draws[i];
                double rounding = before == 0 ? 0 : rounding(draws[i], x[index][lane], risk.size());
                lows[index][lane] += draws[i] - rounding;
                highs[index][lane] += draws[i] + rounding;
            }
        }

        @Override
        void indicate(double threshold, double[] out, int count) {
            values.run(math, x, count);
            for (int lane = 0; lane < count; lane++) {
                double value = values.output(0)[lane];
                if (Double.isNaN(value)) {
                    int undefined = lane;
                    throw AggregationProblem.undefined(
                            problem.aggregate(),
                            Arrays.stream(x)
                                    .mapToDouble(risk -> risk[undefined])
                                    .toArray());
                }
                out[lane] = value <= threshold + ROUNDING_ULPS * active.length * Math.ulp(threshold) ? 1 : 0;
            }
            if (problem.aggregate().isSymbolic()) {
                ranges.run(math, lows, highs, count);
                for (int lane = 0; lane < count; lane++) {
                    double low = ranges.low(0)[lane];
                    out[lane] = low <= threshold && Double.isFinite(low) ? 1 : out[lane];
                }
            }
        }
    }
}
