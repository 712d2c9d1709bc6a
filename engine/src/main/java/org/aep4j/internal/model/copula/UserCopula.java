package org.aep4j.internal.model.copula;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import org.aep4j.Copula;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A user's copula, called one point at a time, with its answers checked. */
final class UserCopula extends TileCopula {
    private final Copula copula;

    UserCopula(Copula copula) {
        this.copula = copula;
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return new UserCopulaKernel(kept.clone());
    }

    private final class UserCopulaKernel implements CopulaKernel {
        private final boolean[] kept;

        UserCopulaKernel(boolean[] kept) {
            this.kept = kept;
        }

        @Override
        public void terms(TileMath math, double[] u, int count) {
            math.unfold(u, count);
        }

        @Override
        public void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out) {
            double[] u = new double[kept.length];
            for (int next = 0, target = 0; next < rows.length; next += dimension, target += LANES) {
                for (int lane = 0; lane < lanes; lane++) {
                    boolean grounded = false;
                    for (int k = 0, row = next; k < kept.length; k++) {
                        u[k] = kept[k] ? table[rows[row++] + lane] : 1;
                        grounded |= u[k] == 0;
                    }
                    out[target + lane] = grounded ? FoldedProbability.ZERO : checked(u);
                }
            }
        }

        @Override
        public boolean hasAbsoluteRounding() {
            return true;
        }

        private double checked(double[] u) {
            double value = Checkpoint.userValue(() -> copula.cdf(u));
            if (!Require.isProbability(value)) {
                throw Require.notProbability("copula", value, Arrays.toString(u));
            }
            return Require.clampProbability(value);
        }
    }

    @Override
    public CopulaCapabilities capabilities() {
        return CopulaCapabilities.cdfOnly();
    }
}
