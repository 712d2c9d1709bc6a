package org.aep4j.internal.model.copula.archimedean;

import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.model.copula.rosenblatt.RosenblattTransform;
import org.aep4j.internal.numerics.kernel.TileFunction;

/**
 * An Archimedean family that needs no Rosenblatt transform of its own: it gives the derivatives of ψ, and inherits
 * {@link GenericRosenblatt}. Its generator must be strict, g(0) = ∞, and not negative.
 */
public abstract class GenericFamily extends ArchimedeanFamily {
    /**
     * The |τ| above which the first coordinate counts as nearly determining the later ones. It is a little below the
     * limits of the families that have their own transforms, which lie from 0.76 to 0.8, and has the same effect.
     */
    private static final double STRONG_TAU = 0.75;

    protected GenericFamily(String name, double highestTheta) {
        super(name, highestTheta);
    }

    /**
     * The map from log s to log |ψ^(order)(s)|, for an order from 1 to the dimension, and a θ that does not give
     * independence. It should be accurate to a few roundings of the larger of 1 and its terms, for every s that a sum
     * of values of g can reach.
     */
    public abstract TileFunction logDerivative(double theta, int order);

    @Override
    public RosenblattTransform rosenblatt(double theta, int dimension) {
        List<TileFunction> logDerivatives = IntStream.rangeClosed(1, dimension)
                .mapToObj(order -> logDerivative(theta, order))
                .toList();
        return new GenericRosenblatt(generator(theta), logDerivatives, Math.abs(tau(theta)) > STRONG_TAU);
    }
}
