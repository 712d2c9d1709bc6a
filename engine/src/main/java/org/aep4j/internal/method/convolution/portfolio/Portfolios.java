package org.aep4j.internal.method.convolution.portfolio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.ConditionalLaws;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.SeparateTerms;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.marginal.TileMarginal;

/** Reads a problem as a {@link Portfolio}, in a time proportional to the number of its risks. */
public final class Portfolios {
    /** The most terms. Chosen; time and memory are proportional to their number. */
    public static final int MOST_TERMS = 100_000;

    /** What like risks share. Equal marginals of a model are one object. */
    private record Likeness(TileMarginal marginal, double weight, Object law) {}

    private Portfolios() {}

    /** Why the problem is no portfolio, or empty if it is one. */
    public static Optional<Refusal> refusal(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElse(null);
        if (joint == null) {
            return Optional.of(new Refusal("method", "convolution needs marginals and a copula, not a joint cdf"));
        }
        SeparateTerms sum = problem.separateTerms().orElse(null);
        if (sum == null) {
            return Optional.of(new Refusal(
                    "aggregate",
                    problem.weightedSum().isPresent()
                            ? "must have weights from 1e-100 to 1e100 in size for convolution, and terms no larger"
                            : "must be linear in the risks for convolution, or a sum of monotone layers of single risks"
                                    + (joint.drivesFrequency() ? " that are not compounds" : "")
                                    + ", as x1 - 0.5*x2 + min(x3, 10) is"));
        }
        if (sum.entries().anyMatch(entry -> joint.marginalOfEntry(entry).mayHaveUnknownAtoms())) {
            return Optional.of(new Refusal("marginals", "must be built-in families for convolution"));
        }
        int[] risks = joint.entries().risksOf(sum.entries().toArray());
        if (risks.length > Entries.MOST_RISKS) {
            return Optional.of(tooMany(Entries.MOST_RISKS + " risks", risks.length));
        }
        return ConditionalLaws.refusal(joint.drivers(), risks).or(() -> {
            int terms = sum.entries().count() > MOST_TERMS ? of(problem).terms().size() : 0;
            return terms > MOST_TERMS ? Optional.of(tooMany(MOST_TERMS + " unlike risks", terms)) : Optional.empty();
        });
    }

    private static Refusal tooMany(String limit, int number) {
        return new Refusal("marginals", "must be at most " + limit + " for convolution, but are " + number);
    }

    /** The portfolio of a problem without a {@link #refusal}. Its terms are in the order of their first risks. */
    public static Portfolio of(AggregationProblem problem) {
        CopulaJoint joint = problem.joint().copulaJoint().orElseThrow();
        SeparateTerms sum = problem.separateTerms().orElseThrow();
        Entries entries = joint.entries();
        int[] active = sum.entries().toArray();
        ConditionalLaw law = ConditionalLaws.of(joint.drivers(), entries.risksOf(active));
        int[] termOfEntry = new int[entries.size()];
        Arrays.fill(termOfEntry, -1);
        Object2IntMap<Likeness> known = new Object2IntOpenHashMap<>();
        IntArrayList firstRisks = new IntArrayList();
        int[] counts = new int[entries.size()];
        for (int entry : active) {
            Checkpoint.poll();
            int risk = entries.first(entry);
            Likeness likeness = new Likeness(sum.marginal(risk), sum.weight(risk), law.lawOf(risk));
            int term = known.getOrDefault(likeness, firstRisks.size());
            if (term == firstRisks.size()) {
                known.put(likeness, term);
                firstRisks.add(risk);
            }
            termOfEntry[entry] = term;
            counts[term] += entries.count(entry);
        }
        List<Term> terms = IntStream.range(0, firstRisks.size())
                .mapToObj(term -> {
                    int risk = firstRisks.getInt(term);
                    return new Term(
                            risk, counts[term], sum.marginal(risk), sum.weight(risk), joint.drivesFrequency(risk));
                })
                .toList();
        return new Portfolio(terms, sum.constant(), law, risk -> termOfEntry[entries.entryOf(risk)]);
    }
}
