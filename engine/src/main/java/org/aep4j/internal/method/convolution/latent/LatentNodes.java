package org.aep4j.internal.method.convolution.latent;

import java.util.Arrays;

/**
 * Values of the latent variable, with their weights in a rule. The arrays are only read.
 *
 * @param values by component and then by node, in the form that the {@link ConditionalLaw} wants
 */
@SuppressWarnings("ArrayRecordComponent")
public record LatentNodes(double[][] values, double[] weights) {
    public int count() {
        return weights.length;
    }

    /** The nodes at these indexes, which may repeat. */
    public LatentNodes select(int[] indexes) {
        double[][] chosen = new double[values.length][];
        Arrays.setAll(chosen, component -> select(values[component], indexes));
        return new LatentNodes(chosen, select(weights, indexes));
    }

    private static double[] select(double[] all, int[] indexes) {
        double[] chosen = new double[indexes.length];
        Arrays.setAll(chosen, i -> all[indexes[i]]);
        return chosen;
    }
}
