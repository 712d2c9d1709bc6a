package org.aep4j.internal.model.copula;

import java.util.Optional;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/** g(u) = −log u: the product copula, and a limit of every Archimedean family. */
public final class Independence extends TileCopula implements Generator {
    @Override
    public void apply(TileMath math, double[] u, int count) {
        math.logProbability(u, count);
        math.scale(-1, u, count);
    }

    @Override
    public void invert(TileMath math, double[] sum, int count) {
        math.foldedExp(-1, sum, count);
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        return new GeneratorSum(this);
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        return new IndependentRosenblatt();
    }

    @Override
    public CopulaCapabilities capabilities() {
        return CopulaCapabilities.of(
                CopulaCdf.CHEAP, ConditionalQuantiles.SHORT_FORMULA, () -> Optional.of(new ConstantLatentVariable()));
    }
}
