package org.aep4j.internal.distribution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.execution.Scheduler;
import org.aep4j.internal.execution.WorkspacePool;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;
import org.aep4j.internal.method.MethodDispatcher;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.TileMarginal;

/** The risk figures that each risk of a sum has on its own. */
public final class StandaloneFigures {
    /**
     * The risks' own figures come first, since they seldom take long, and may take this share of a timeout. Chosen, not
     * fitted; it affects only what a timeout leaves.
     */
    private static final double TIME_SHARE = 0.5;

    /** The marginals in one task of a thread. Chosen; it affects only the cost. */
    private static final int GRAIN = 16;

    private StandaloneFigures() {}

    /** By entry of the marginals and then by confidence level, the figures of its risks added up. */
    public static List<List<VarAndShortfall>> of(
            MethodDispatcher methods, MethodCall call, double[] confidenceLevels, Tail tail) {
        CopulaJoint joint = call.model()
                .summands()
                .orElseThrow(() -> new InvalidInputException(
                        "aggregate", "must be the plain sum of marginals for stand-alone figures"));
        DistributionSource.check(methods, call);
        List<TileMarginal> distinct = new ArrayList<>();
        List<Integer> indexes = joint.byMarginal(risk -> {
            distinct.add(joint.marginal(risk));
            return distinct.size() - 1;
        });
        List<List<VarAndShortfall>> own = Checkpoint.under(
                Checkpoint.deadline().firstPart(TIME_SHARE),
                () -> ofEach(distinct, methods, call, confidenceLevels, tail));
        Entries entries = joint.entries();
        return IntStream.range(0, entries.size())
                .mapToObj(entry -> own.get(indexes.get(entries.first(entry))).stream()
                        .map(one -> one.times(entries.count(entry)))
                        .toList())
                .toList();
    }

    /** The threads share the marginals. Those that time does not reach have unknown figures. */
    private static List<List<VarAndShortfall>> ofEach(
            List<TileMarginal> marginals,
            MethodDispatcher methods,
            MethodCall call,
            double[] confidenceLevels,
            Tail tail) {
        List<List<VarAndShortfall>> figures =
                new ArrayList<>(Collections.nCopies(marginals.size(), RiskFigures.unknown(confidenceLevels)));
        Scheduler scheduler = call.scheduler();
        scheduler.run(
                marginals.size(),
                GRAIN,
                new WorkspacePool<>(scheduler.threads(), Object::new),
                (none, first, count) -> {
                    for (int k = (int) first; k < first + count; k++) {
                        if (Checkpoint.deadline().isPastHardDeadline()) {
                            return false;
                        }
                        figures.set(
                                k,
                                RiskFigures.of(
                                        methods, callForOne(methods, marginals.get(k), call), confidenceLevels, tail));
                    }
                    return true;
                });
        return figures;
    }

    /**
     * The call for one risk. That takes milliseconds, so it has the sum's accuracy but not its method or limits.
     * Summation reads a shortfall from the marginal's own stop-loss. A sum of one risk keeps its bits, and no benefit.
     */
    static MethodCall callForOne(MethodDispatcher methods, Marginal marginal, MethodCall ofSum) {
        RiskModel alone = Checkpoint.withoutDeadline(() -> RiskModel.alone(marginal));
        Options options =
                ofSum.options().accuracy().map(Options.defaults()::withAccuracy).orElse(Options.defaults());
        // Convolution takes a compound as it is, and summation would have to fit its whole cdf.
        boolean direct = ofSum.model().dimension() > 1
                && !(marginal instanceof Compound compound && compound.exactLaw() == null)
                && Checkpoint.withoutDeadline(() ->
                        methods.registry().refusal(Method.SUMMATION, alone).isEmpty());
        return MethodCall.local(
                alone, direct ? options.withMethod(Method.SUMMATION) : options, ofSum.scheduler(), ofSum.kernels());
    }
}
