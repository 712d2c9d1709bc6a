package org.aep4j.internal.method.conditional.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.aep4j.internal.method.conditional.simulation.ClaimsIntegrand.DrawnRisk;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.Kernels;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Draws the risks of a {@link ClaimsIntegrand}: each count from the copula, and then that many claims. */
final class ClaimsSampler extends Sampler {
    private final ClaimsIntegrand integrand;
    private final RosenblattTransform rosenblatt;
    private final TileMath math;
    private final double[][] state;
    private final DrawnAggregate aggregate;
    private final SplittableRandom[] streams = new SplittableRandom[TILE];

    /** The uniform of a position that the earlier ones determine. */
    private final double[] determined = new double[TILE];

    /** A tile of claims, of any points, and the lane of each one's point. */
    private final double[] claims = new double[TILE];

    private final int[] owners = new int[TILE];

    ClaimsSampler(ClaimsIntegrand integrand, Kernels kernels) {
        super(integrand.dimension());
        this.integrand = integrand;
        this.rosenblatt = integrand.rosenblatt;
        this.math = new TileMath(kernels, TILE);
        this.state = new double[rosenblatt.stateSize()][TILE];
        this.aggregate = DrawnAggregate.of(integrand.problem, math);
    }

    @Override
    TileMath math() {
        return math;
    }

    @Override
    void sample(double shift, int count) {
        double[] seeds = uniforms[uniforms.length - 1];
        for (int lane = 0; lane < count; lane++) {
            streams[lane] = new SplittableRandom(Double.doubleToRawLongBits(seeds[lane]));
        }
        for (double[] column : state) {
            Arrays.fill(column, 0);
        }
        rosenblatt.start(math, uniforms, state, count);
        aggregate.clear();
        for (int position = 0; position < integrand.risks.size(); position++) {
            DrawnRisk risk = integrand.risks.get(position);
            double[] x = coordinate(position, risk, count);
            risk.driver().quantile(math, x, count);
            if (risk.hasClaims()) {
                addClaims(risk, x, count);
            } else {
                Arrays.setAll(owners, lane -> lane);
                aggregate.add(risk, x, owners, count);
            }
        }
        aggregate.indicate(integrand.threshold + shift, lowerTail, count);
        for (int lane = 0; lane < count; lane++) {
            upperTail[lane] = 1 - lowerTail[lane];
        }
    }

    /** The copula's folded coordinate at a position. */
    private double[] coordinate(int position, DrawnRisk risk, int count) {
        double[] u = determined;
        if (position < integrand.randomPositions) {
            u = uniforms[rosenblatt.latentUniforms() + position];
        } else {
            Arrays.fill(u, 0.5);
        }
        rosenblatt.quantile(math, position, state, u, count);
        if (risk.reflected()) {
            math.scale(-1, u, count);
        }
        return u;
    }

    private void addClaims(DrawnRisk risk, double[] claimCounts, int count) {
        int filled = 0;
        for (int lane = 0; lane < count; lane++) {
            for (long left = (long) claimCounts[lane]; left > 0; left--) {
                claims[filled] = Sobol.uniform(streams[lane].nextLong());
                owners[filled++] = lane;
                if (filled == TILE) {
                    addTile(risk, filled);
                    filled = 0;
                }
            }
        }
        if (filled > 0) {
            addTile(risk, filled);
        }
    }

    private void addTile(DrawnRisk risk, int filled) {
        risk.size().quantile(math, claims, filled);
        aggregate.add(risk, claims, owners, filled);
    }
}
