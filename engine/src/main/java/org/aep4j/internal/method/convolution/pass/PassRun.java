package org.aep4j.internal.method.convolution.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.convolution.atoms.Irregularities;
import org.aep4j.internal.method.convolution.latent.LatentIntegral;
import org.aep4j.internal.method.convolution.loss.LossSum;
import org.aep4j.internal.method.convolution.transform.BromwichLine;
import org.jspecify.annotations.Nullable;

/** The work of one pass, with every latent node's state, which an allocation needs again. */
public final class PassRun {
    /** The most latent nodes. Chosen: their states then take about 100 MB. */
    private static final int MOST_NODES = 400_000;

    private final PassSetup setup;
    private final PassIntegrand integrand;
    private final LatentIntegral integral;
    private final Pass pass;

    /**
     * @throws TooLargeException if it would take more than so many evaluations, or too long a period
     * @throws OutOfTimeException if the monitor's time runs out
     */
    public PassRun(
            MethodCall call, CallMonitor monitor, Irregularities irregularities, PassPlan plan, long mostEvaluations) {
        this.setup = PassSetup.of(call, monitor, irregularities, plan);
        LossSum sum = setup.sum();
        this.integrand = new PassIntegrand(setup, mostEvaluations);
        long affordable = mostEvaluations
                / (2 * integrand.transform().evaluationsPerNode(null)
                        + setup.rule().leastPeriod());
        this.integral =
                sum.law().integrate(integrand, integrand.probes().tolerances(), (int) Math.min(affordable, MOST_NODES));
        List<double[]> rules = new ArrayList<>(List.of(integral.weights()));
        rules.addAll(integral.nullRules());
        List<List<Spectrum>> spectra = Stream.<List<Spectrum>>generate(ArrayList::new)
                .limit(rules.size())
                .toList();
        for (LineInversion inversion : integrand.lines().inversions()) {
            addSpectra(inversion, inversion.isUpper(), rules, spectra);
        }
        // A node whose tail on the plan's side is neglected adds nothing.
        addSpectra(null, !plan.upper(), rules, spectra);
        InversionError error = InversionError.NONE;
        for (int node = 0; node < integral.weights().length; node++) {
            error = error.plus(integrand.nodes().get(node).error, Math.abs(integral.weights()[node]));
        }
        this.pass = new Pass(setup, integrand, integral, spectra, error);
    }

    /** The indexes of the nodes in the final rule that have this line, or else this neglected tail. */
    int[] nodesOf(@Nullable LineInversion inversion, boolean upper) {
        List<NodeState> nodes = integrand.nodes();
        return IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).inversion == inversion && nodes.get(node).upper == upper)
                .filter(node -> integral.weights()[node] != 0
                        || integral.nullRules().stream().anyMatch(rule -> rule[node] != 0))
                .toArray();
    }

    /** Cuts those nodes into runs whose spectra fit in memory together. */
    List<int[]> waves(@Nullable LineInversion inversion, boolean upper) {
        int[] all = nodesOf(inversion, upper);
        BromwichLine line = inversion == null ? null : inversion.line();
        int size = integrand.transform().lanes(line) * integrand.transform().tilesAtOnce(line);
        return IntStream.range(0, (all.length + size - 1) / size)
                .mapToObj(k -> Arrays.copyOfRange(all, k * size, Math.min((k + 1) * size, all.length)))
                .toList();
    }

    List<NodeState> states(int[] indexes) {
        return Arrays.stream(indexes).mapToObj(integrand.nodes()::get).toList();
    }

    /** Adds one spectrum to the list of each rule. */
    private void addSpectra(
            @Nullable LineInversion inversion, boolean upper, List<double[]> rules, List<List<Spectrum>> spectra) {
        spectra.forEach(
                own -> own.add(new Spectrum(inversion, upper, setup.window().middle())));
        int last = spectra.get(0).size() - 1;
        for (int[] wave : waves(inversion, upper)) {
            List<NodeState> nodes = states(wave);
            List<double[]> transforms = inversion == null
                    ? Collections.nCopies(wave.length, new double[0])
                    : integrand.spectra(nodes, inversion.line());
            for (int k = 0; k < wave.length; k++) {
                for (int rule = 0; rule < rules.size(); rule++) {
                    spectra.get(rule).get(last).add(rules.get(rule)[wave[k]], nodes.get(k), transforms.get(k));
                }
            }
        }
    }

    public Pass pass() {
        return pass;
    }

    PassSetup setup() {
        return setup;
    }

    PassIntegrand integrand() {
        return integrand;
    }

    LatentIntegral integral() {
        return integral;
    }
}
