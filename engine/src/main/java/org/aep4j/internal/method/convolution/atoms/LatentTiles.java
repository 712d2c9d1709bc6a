package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentIntegrand;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.Kernels;

/** Cuts latent nodes into tiles, which have one lane under independence and {@link Kernels#LANES} otherwise. */
final class LatentTiles {
    private LatentTiles() {}

    static int lanes(LatentNodes nodes) {
        return nodes.values().length == 0 ? 1 : Kernels.LANES;
    }

    /** The tile from this node on. The last node fills any lanes that are left. */
    static LatentNodes from(LatentNodes nodes, int first) {
        return nodes.select(IntStream.range(first, first + lanes(nodes))
                .map(node -> Math.min(node, nodes.count() - 1))
                .toArray());
    }

    /** One tile of nodes at evenly spaced quantiles of their shares, with their own weights. */
    static LatentNodes representatives(LatentNodes nodes, double[] shares) {
        double total = Arrays.stream(shares).reduce(0, Double::sum);
        int[] chosen = new int[lanes(nodes)];
        double passed = shares[0];
        for (int lane = 0, node = 0; lane < chosen.length; lane++) {
            while (node < shares.length - 1 && passed < total * (lane + 0.5) / chosen.length) {
                passed += shares[++node];
            }
            chosen[lane] = node;
        }
        return nodes.select(chosen);
    }

    /**
     * Integrates a function of a tile, whose values are by component and then by lane.
     *
     * @param bound on the size of any component
     */
    static List<ValueWithError> integrate(
            ConditionalLaw law,
            Function<LatentNodes, double[][]> ofTile,
            double bound,
            List<Tolerance> tolerances,
            int mostNodes) {
        if (law.dimension() == 0) {
            return Arrays.stream(ofTile.apply(AtomPlan.ONE_NODE))
                    .map(lanes -> new ValueWithError(lanes[0], 0))
                    .toList();
        }
        LatentIntegrand integrand = new LatentIntegrand() {
            @Override
            public double bound(int component) {
                return bound;
            }

            @Override
            public double[][] evaluate(LatentNodes batch) {
                double[][] values = new double[tolerances.size()][batch.count()];
                for (int first = 0; first < batch.count(); first += Kernels.LANES) {
                    double[][] tile = ofTile.apply(from(batch, first));
                    for (int k = 0; k < values.length; k++) {
                        System.arraycopy(tile[k], 0, values[k], first, Math.min(Kernels.LANES, batch.count() - first));
                    }
                }
                return values;
            }
        };
        return law.integrate(integrand, tolerances, mostNodes).integrals();
    }
}
