package org.aep4j.internal.method.convolution.pass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentIntegral;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/**
 * The nodes of a pass's final rule. The arrays are only read.
 *
 * @param tails by node, the conditional tail on the plan's side inside the window. Independent risks have none
 */
@SuppressWarnings("ArrayRecordComponent")
record LatentRule(LatentNodes nodes, List<double[]> nullRules, double[] tails) {
    static LatentRule of(List<NodeState> states, LatentIntegral integral) {
        int[] used = IntStream.range(0, states.size())
                .filter(node -> integral.weights()[node] != 0
                        || integral.nullRules().stream().anyMatch(rule -> rule[node] != 0))
                .toArray();
        List<NodeState> chosen = Arrays.stream(used).mapToObj(states::get).toList();
        return new LatentRule(
                new LatentNodes(NodeState.lanes(chosen, false).values(), select(integral.weights(), used)),
                integral.nullRules().stream().map(rule -> select(rule, used)).toList(),
                chosen.stream()
                        .mapToDouble(node -> Math.abs(Probes.innerTail(node.values)))
                        .toArray());
    }

    private static double[] select(double[] all, int[] indexes) {
        return Arrays.stream(indexes).mapToDouble(i -> all[i]).toArray();
    }

    /** By node, roughly how much of the probability inside the window it holds. */
    double[] shares() {
        return IntStream.range(0, tails.length)
                .mapToDouble(node -> Math.abs(nodes.weights()[node] * tails[node] * (1.01 - Math.min(tails[node], 1))))
                .toArray();
    }
}
