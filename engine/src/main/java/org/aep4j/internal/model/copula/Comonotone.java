package org.aep4j.internal.model.copula;

import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Optional;
import org.aep4j.internal.model.copula.rosenblatt.ComonotoneRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * The upper Fréchet bound, C(u) = min u_k. Its terms are −log u, which orders probabilities accurately in both tails.
 */
public final class Comonotone extends TileCopula implements CopulaKernel {
    /** Row i of {@code out} becomes the largest of the table's rows {@code rows[i·dimension + k]}. */
    public static void largestOfRows(double[] table, int[] rows, int dimension, double[] out) {
        for (int next = 0, target = 0; next < rows.length; next += dimension, target += LANES) {
            System.arraycopy(table, rows[next], out, target, LANES);
            for (int k = 1; k < dimension; k++) {
                int row = rows[next + k];
                for (int lane = 0; lane < LANES; lane++) {
                    out[target + lane] = Math.max(out[target + lane], table[row + lane]);
                }
            }
        }
    }

    @Override
    public CopulaCapabilities capabilities() {
        return CopulaCapabilities.of(CopulaCdf.CHEAP, ConditionalQuantiles.FORMULA, risks -> Optional.empty());
    }

    @Override
    protected boolean isRadiallySymmetric() {
        return true;
    }

    @Override
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        return given.upper() == other.upper() ? ANY_COUPLING : 0;
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return this;
    }

    @Override
    public void terms(TileMath math, double[] u, int count) {
        math.logProbability(u, count);
        math.scale(-1, u, count);
    }

    @Override
    public void combine(TileMath math, double[] table, int[] rows, int dimension, int lanes, double[] out) {
        largestOfRows(table, rows, dimension, out);
        math.foldedExp(-1, out, rows.length / dimension * LANES);
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        return new ComonotoneRosenblatt();
    }
}
