package org.aep4j.internal.method.convolution;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.method.convolution.pass.AllocationPass;
import org.aep4j.internal.method.convolution.pass.AtomCorrection;
import org.aep4j.internal.method.convolution.pass.Pass;
import org.aep4j.internal.method.convolution.pass.Reading;
import org.aep4j.internal.method.law.AllocationRequest;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.numerics.ValueWithError;
import org.jspecify.annotations.Nullable;

/**
 * Euler contributions from a {@link ConvolvedSum}. Requests that end on the same pass share one sweep over the terms.
 */
final class ConvolvedContributions {
    /**
     * The share of a tolerance that the density's relative error may take at first. Chosen; it affects only the cost.
     */
    private static final double DENSITY_SHARE = 0.5;

    /** How often that is divided by 8, while a contribution misses its tolerance. Chosen. */
    private static final int MOST_ROUNDS = 4;

    private static final ValueWithError UNKNOWN = new ValueWithError(0, Double.POSITIVE_INFINITY);

    /** By term, the contributions of one of its risks, and the greatest ratio of a term's error to its tolerance. */
    private record ByTerm(List<ValueWithError> valueAtRisk, List<ValueWithError> shortfall, double excess) {}

    private final ConvolvedSum law;
    private final List<Loss> losses;

    private final Set<TargetProbability> enumeratedQuantiles;

    /** @param enumeratedQuantiles the probabilities whose quantiles an enumeration has given */
    ConvolvedContributions(ConvolvedSum law, Set<TargetProbability> enumeratedQuantiles) {
        this.enumeratedQuantiles = enumeratedQuantiles;
        this.law = law;
        this.losses = law.sum().losses();
    }

    List<Contributions> of(List<AllocationRequest> requests) {
        List<Optional<Contributions>> direct =
                requests.stream().map(this::withoutPasses).toList();
        Iterator<Contributions> others = fromPasses(IntStream.range(0, requests.size())
                        .filter(k -> direct.get(k).isEmpty())
                        .mapToObj(requests::get)
                        .toList())
                .iterator();
        return direct.stream().map(found -> found.orElseGet(others::next)).toList();
    }

    private Optional<Contributions> withoutPasses(AllocationRequest request) {
        ValueWithError valueAtRisk = request.valueAtRisk();
        return law.endAtomAt(valueAtRisk.value(), false)
                .or(() -> law.endAtomAt(valueAtRisk.value(), true))
                .filter(atom -> valueAtRisk.error() <= atom.value().error())
                .map(atom -> atEnd(request, atom.upper()))
                .or(() -> enumeratedQuantiles.contains(request.p())
                        ? law.enumerated().map(outcomes -> outcomes.contributions(request))
                        : Optional.empty());
    }

    /** At an end of the support each term is at its own end, and all of its mean beyond that is in the other tail. */
    private Contributions atEnd(AllocationRequest request, boolean upper) {
        List<ValueWithError> ends = new ArrayList<>();
        List<ValueWithError> shortfall = new ArrayList<>();
        double tail = request.p().tail(request.upper());
        for (Loss loss : losses) {
            double end = loss.end(upper);
            ends.add(new ValueWithError(end, end == 0 ? 0 : Math.ulp(end)));
            if (request.upper() == upper) {
                shortfall.add(ends.get(ends.size() - 1));
            } else {
                ValueWithError mean = loss.mean();
                int count = loss.term().count();
                double value = end + (mean.value() / count - end) / tail;
                double error = (mean.error() / count + 2 * Math.ulp(end)) / tail + 2 * Math.ulp(value);
                shortfall.add(new ValueWithError(value, Double.isInfinite(value) ? mean.error() : error));
            }
        }
        return byRisk(new ByTerm(ends, shortfall, 0));
    }

    private Contributions byRisk(ByTerm parts) {
        IntUnaryOperator termOfRisk = law.sum().portfolio().termOfRisk();
        return new Contributions(
                risk -> ofRisk(parts.valueAtRisk, termOfRisk.applyAsInt(risk)),
                risk -> ofRisk(parts.shortfall, termOfRisk.applyAsInt(risk)));
    }

    private List<Contributions> fromPasses(List<AllocationRequest> requests) {
        List<ValueWithError> unknown = Collections.nCopies(losses.size(), UNKNOWN);
        ByTerm[] best = new ByTerm[requests.size()];
        Arrays.fill(best, new ByTerm(unknown, unknown, Double.MAX_VALUE));
        PassTree.@Nullable Branch[] used = new PassTree.Branch[requests.size()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Map<PassTree.Branch, IntArrayList> wanted = new LinkedHashMap<>();
            for (int k = 0; k < best.length; k++) {
                if (best[k].excess > 1
                        && Double.isFinite(requests.get(k).valueAtRisk().error())) {
                    PassTree.Branch branch = branchFor(requests.get(k), Math.scalb(DENSITY_SHARE, -3 * round));
                    if (branch.exists()
                            && (used[k] == null
                                    || !branch.pass()
                                            .plan()
                                            .equals(used[k].pass().plan()))) {
                        used[k] = branch;
                        wanted.computeIfAbsent(branch, same -> new IntArrayList())
                                .add(k);
                    }
                }
            }
            wanted.forEach((branch, indexes) ->
                    Checkpoint.attempt(() -> allocate(branch, indexes, requests, best), () -> false));
        }
        return Arrays.stream(best).map(this::byRisk).toList();
    }

    private static ValueWithError ofRisk(List<ValueWithError> byTerm, int term) {
        return term < 0 ? ValueWithError.ZERO : byTerm.get(term);
    }

    /** The first pass whose density at the value-at-risk is accurate enough, or on an atom its mass and the tail. */
    private PassTree.Branch branchFor(AllocationRequest request, double share) {
        double x = request.valueAtRisk().value();
        double size = Math.abs(x - law.sum().portfolio().constant()) + law.sum().standardDeviation() / 16;
        double spread = Math.min(law.sum().standardDeviation() / 4, size);
        return law.ask(
                        x,
                        (pass, position, readings) -> steering(pass, position, readings, spread / size),
                        answer -> answer.reading().value() * share * request.varTolerance() / size)
                .branch();
    }

    /** @param spread roughly how far a term is from its mean beside the atom, over the size of the total */
    private static Reading steering(Pass pass, double position, Pass.Readings readings, double spread) {
        AtomCorrection.Atom atom =
                pass.atoms().flatMap(atoms -> atoms.at(position)).orElse(null);
        if (atom == null) {
            return pass.plainDensity(position, readings);
        }
        double mass = atom.mass().value();
        double smaller = Math.min(readings.tail().value(), 1 - readings.tail().value());
        return new Reading(
                        mass,
                        pass.atoms().orElseThrow().unlistedMass(position, readings.tail()),
                        0,
                        atom.mass().error(),
                        0)
                .plus(readings.density(), pass.spacing() * pass.grid().step())
                .plus(readings.tail().withValue(0), spread * mass / (mass + Math.abs(smaller)));
    }

    private boolean allocate(
            PassTree.Branch branch, IntArrayList indexes, List<AllocationRequest> requests, ByTerm[] best) {
        Pass pass = branch.pass();
        double[] positions = indexes.intStream()
                .mapToDouble(
                        k -> law.position(pass, requests.get(k).valueAtRisk().value()))
                .toArray();
        AllocationPass allocation = new AllocationPass(branch.run(), positions);
        for (int i = 0; i < positions.length; i++) {
            int k = indexes.getInt(i);
            AllocationRequest request = requests.get(k);
            ByTerm parts = byTerm(request, pass, positions[i], allocation.parts(i, request.upper()));
            best[k] = parts.excess < best[k].excess || best[k].excess == Double.MAX_VALUE ? parts : best[k];
        }
        return true;
    }

    /** The shortfall's tail takes from the value-at-risk what it lacks of its probability, or gives that up. */
    private ByTerm byTerm(AllocationRequest request, Pass pass, double position, List<AllocationPass.TermPart> parts) {
        Reading own = pass.read(position).tail();
        double probability = request.p().tail(request.upper());
        double lacking = pass.plan().upper() == request.upper()
                ? probability - own.value()
                : own.value() - request.p().tail(!request.upper());
        double shift = request.valueAtRisk().error();
        double reach = shift / pass.grid().step();
        Optional<AtomCorrection.Atom> near = pass.atoms()
                .flatMap(atoms ->
                        atoms.at(position).or(() -> atoms.nearest(position, position - reach, position + reach)));
        boolean mayJump = pass.grid().exact()
                || reach > pass.window().width() / 8
                || near.filter(atom -> shift > atom.value().error()).isPresent();
        List<ValueWithError> valueAtRisk = new ArrayList<>();
        List<ValueWithError> shortfall = new ArrayList<>();
        double excess = 0;
        for (int term = 0; term < parts.size(); term++) {
            AllocationPass.TermPart part = parts.get(term);
            int count = losses.get(term).term().count();
            double mean = part.atThreshold().value();
            // On a lattice or beside an atom, an uncertain value-at-risk may be another point, with quite other parts.
            double ofShift = shift == 0 ? 0 : mayJump ? Double.POSITIVE_INFINITY : 1.1 * Math.abs(part.slope()) * shift;
            double error = part.atThreshold().error() + ofShift;
            valueAtRisk.add(new ValueWithError(mean, error));
            double inTail = part.inTail().value() + mean * lacking;
            double tailError = part.inTail().error()
                    + Math.abs(mean) * (own.error() - own.smoothing())
                    + (Math.abs(lacking) + own.error()) * error;
            shortfall.add(
                    new ValueWithError(inTail / probability, Double.isInfinite(inTail) ? 0 : tailError / probability));
            excess = Math.max(
                    excess,
                    count
                            * Math.max(
                                    error / request.varTolerance(),
                                    shortfall.get(term).error() / request.esTolerance()));
        }
        return new ByTerm(valueAtRisk, shortfall, Double.isNaN(excess) ? 2 : excess);
    }
}
