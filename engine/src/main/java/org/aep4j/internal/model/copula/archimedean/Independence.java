package org.aep4j.internal.model.copula.archimedean;

import java.util.Optional;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.copula.ConstantLatentVariable;
import org.aep4j.internal.model.copula.CopulaCapabilities;
import org.aep4j.internal.model.copula.CopulaCdf;
import org.aep4j.internal.model.copula.CopulaKernel;
import org.aep4j.internal.model.copula.Reflection;
import org.aep4j.internal.model.copula.RiskTail;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.rosenblatt.IndependentRosenblatt;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The product copula, and its generator g(u) = −log u, which stands for it in the Archimedean families. */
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
    protected boolean isRadiallySymmetric() {
        return true;
    }

    @Override
    protected TileCopula reflected(Reflection reflection) {
        return this;
    }

    @Override
    public double tailCoupling(RiskTail given, RiskTail other, int dimension) {
        return 0;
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
                CopulaCdf.CHEAP,
                ConditionalQuantiles.SHORT_FORMULA,
                risks -> Optional.of(new ConstantLatentVariable()));
    }
}
