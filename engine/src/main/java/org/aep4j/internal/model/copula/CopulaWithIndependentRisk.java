package org.aep4j.internal.model.copula;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileMath;

/**
 * A copula with one more coordinate, which is independent of the others and always conditioned last. It has conditional
 * distributions only. The base must have them too, with no coordinate that the others determine.
 */
public final class CopulaWithIndependentRisk extends TileCopula {
    private final TileCopula base;

    /** The index of the added risk, which is the base's dimension. */
    private final int added;

    public CopulaWithIndependentRisk(TileCopula base, int dimension) {
        this.base = base;
        this.added = dimension;
    }

    @Override
    public CopulaCapabilities capabilities() {
        CopulaCapabilities own = base.capabilities();
        Conditionals conditionals = own.conditionals().orElseThrow();
        ConditioningOrders orders = preferred -> conditionals
                .orders()
                .nearestTo(
                        Arrays.stream(preferred).filter(risk -> risk != added).toArray())
                .map(order -> IntStream.concat(Arrays.stream(order), IntStream.of(added))
                        .toArray());
        return new CopulaCapabilities(
                new CopulaCdf(own.cdf().cost(), 0, "extended by an independent risk"),
                Optional.of(new Conditionals(orders, conditionals.quantiles())),
                risks -> Optional.empty(),
                own.reflection());
    }

    @Override
    public CopulaKernel kernel(boolean[] kept, double resolution) {
        throw new IllegalStateException("this copula has no joint cdf");
    }

    @Override
    public RosenblattTransform rosenblatt(int[] risks, boolean latent) {
        int[] own = Arrays.copyOf(risks, risks.length - 1);
        RosenblattTransform transform = base.rosenblatt(own, false);
        System.arraycopy(own, 0, risks, 0, own.length);
        return new Extended(transform, own.length);
    }

    /** The base's transform, and the identity at the last position. */
    private record Extended(RosenblattTransform base, int last) implements RosenblattTransform {
        @Override
        public int stateSize() {
            return base.stateSize();
        }

        @Override
        public void start(TileMath math, double[][] uniforms, double[][] state, int count) {
            base.start(math, uniforms, state, count);
        }

        @Override
        public void cdf(TileMath math, int position, double[][] state, double[] u, int count) {
            if (position < last) {
                base.cdf(math, position, state, u, count);
            }
        }

        @Override
        public void quantile(TileMath math, int position, double[][] state, double[] uniforms, int count) {
            if (position < last) {
                base.quantile(math, position, state, uniforms, count);
            }
        }

        @Override
        public boolean nearlyDeterminesLater(int position) {
            return position < last - 1 && base.nearlyDeterminesLater(position);
        }
    }
}
