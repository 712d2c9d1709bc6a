package org.aep4j.internal.method.convolution.atoms;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.numerics.ValueWithError;

/** The listed atoms in a part of an {@link AtomWindow}, with their masses. Immutable. */
public final class LocalAtoms {
    private final AtomWindow window;
    private final SumStep whole;
    private final double[] values;
    private final int lanes;

    /** By atom, and last for the pruned ones. */
    private final ValueWithError[] masses;

    LocalAtoms(AtomWindow window, SumStep whole) {
        this.window = window;
        this.whole = whole;
        this.values =
                Arrays.stream(whole.positions).map(window.part.scale::amount).toArray();
        this.lanes = LatentTiles.lanes(window.nodes);
        RuleSums sums = new RuleSums(values.length + 1);
        for (int first = 0; first < window.nodes.count(); first += lanes) {
            LatentNodes tile = LatentTiles.from(window.nodes, first);
            sums.add(whole.masses(window.halves.plan.masses(tile), tile), first);
        }
        this.masses = sums.results(1);
    }

    /** The sums of some rows over the nodes, under the rule and under each null rule. */
    private final class RuleSums {
        private final double[][] sums;

        RuleSums(int rows) {
            this.sums = new double[1 + window.nullRules.size()][rows];
        }

        void add(double[] block, int firstNode) {
            int used = Math.min(lanes, window.nodes.count() - firstNode);
            for (int rule = 0; rule < sums.length; rule++) {
                double[] weights = rule == 0 ? window.nodes.weights() : window.nullRules.get(rule - 1);
                for (int row = 0; row < sums[rule].length; row++) {
                    for (int lane = 0; lane < used; lane++) {
                        sums[rule][row] += weights[firstNode + lane] * block[row * lanes + lane];
                    }
                }
            }
        }

        ValueWithError[] results(double divisor) {
            double rounding = window.part.relativeError();
            ValueWithError[] results = new ValueWithError[sums[0].length];
            for (int row = 0; row < results.length; row++) {
                double error = 0;
                for (int rule = 1; rule < sums.length; rule++) {
                    error = StrictMath.hypot(error, sums[rule][row]);
                }
                double value = sums[0][row];
                results[row] = new ValueWithError(value / divisor, (error + rounding * Math.abs(value)) / divisor);
            }
            return results;
        }
    }

    /** In rising order. The array is only read. */
    public double[] values() {
        return values;
    }

    /** With the errors of the latent rule and of rounding. */
    public ValueWithError mass(int atom) {
        return masses[atom];
    }

    /** A bound on the mass of the part's atoms that is not listed. */
    public double prunedMass() {
        return masses[values.length].value();
    }

    /** E[term·g(S)] over the atomic part, by function and then by term. Each g is given at the atoms. */
    public List<ValueWithError[]> termMoments(List<double[]> functions) {
        AtomHalves halves = window.halves;
        List<RuleSums> sums = functions.stream()
                .map(g -> new RuleSums(window.part.terms.size()))
                .toList();
        double[] seed = new double[values.length * lanes];
        for (int first = 0; first < window.nodes.count(); first += lanes) {
            double[][] blocks = halves.plan.masses(LatentTiles.from(window.nodes, first));
            for (int k = 0; k < functions.size(); k++) {
                double[] g = functions.get(k);
                Arrays.setAll(seed, at -> g[at / lanes]);
                double[] byLeft = halves.plan.step(halves.left).newBlock(lanes);
                double[] byRight = halves.plan.step(halves.right).newBlock(lanes);
                whole.addDerivatives(blocks, seed, byLeft, byRight, lanes);
                double[] block = Arrays.stream(halves.termMoments(blocks, byLeft, byRight, lanes))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                sums.get(k).add(block, first);
            }
        }
        return sums.stream().map(sum -> sum.results(window.part.scale.perOne())).toList();
    }
}
